// Lets one call at a time change a file. The locks are the process's, so they hold across sources and reloads.
import type { Halt } from "../../call/halt.js";
import { Failure } from "../../support/failure.js";
import { show } from "../../support/words.js";

interface Lock {
  /** A call's halt stands for the call. */
  owner: Halt;
  holds: number;
  /** By what wakes them. */
  waiting: Map<() => void, Halt>;
}

const locks = new Map<string, Lock>();

/** Whether `call` waits for a lock of `other`, directly or through more calls. */
function waitsFor(call: Halt, other: Halt): boolean {
  return [...locks.values()].some(
    ({ owner, waiting }) =>
      [...waiting.values()].includes(call) && (owner === other || waitsFor(owner, other)),
  );
}

async function waitFor({ owner, waiting }: Lock, call: Halt, name: string): Promise<void> {
  if (waitsFor(owner, call)) {
    throw new Failure(
      `Another call is changing ${show(name)}, and waits for a file that this one has read. Repeat this call.`,
    );
  }
  await new Promise<void>((resolve) => {
    const wake = (): void => {
      waiting.delete(wake);
      unlisten();
      resolve();
    };
    const unlisten = call.onStop(wake);
    waiting.set(wake, call);
  });
}

/** Resolves to the function that lets go. A call may hold a file many times. `name` is for messages. */
export async function lockFile(real: string, name: string, call: Halt): Promise<() => void> {
  // On some systems, names that differ in case or Unicode form are one file.
  const key = real.normalize().toLowerCase();
  call.throwIfStopped();
  for (let other = locks.get(key); other && other.owner !== call; other = locks.get(key)) {
    await waitFor(other, call, name);
    call.throwIfStopped();
  }
  const lock = locks.get(key) ?? { owner: call, holds: 0, waiting: new Map() };
  locks.set(key, lock);
  lock.holds++;
  let isHeld = true;
  return () => {
    if (!isHeld) return;
    isHeld = false;
    if (--lock.holds > 0) return;
    locks.delete(key);
    for (const wake of [...lock.waiting.keys()]) wake();
  };
}
