import type { Halt } from "../call/halt.js";

/** Lets the others go on. `hasEnded` is false when the fetcher's call gave up, and one of them must fetch instead. */
export type EndFetch = (hasEnded: boolean) => void;

/**
 * The entries of a step's cache that are being fetched. Unlike a `Flight`, a fetch shares no result and does not
 * outlast its call: it is part of that call's work, under its timeout, and the others read what it has kept.
 */
export class Fetches {
  private readonly endings = new Map<string, Promise<boolean>>();

  /** Resolves to undefined when another's fetch of `key` has ended. Otherwise the fetch is this call's, until it stops. */
  async join(key: string, halt: Halt): Promise<EndFetch | undefined> {
    halt.throwIfStopped();
    for (let other = this.endings.get(key); other; other = this.endings.get(key)) {
      const hasEnded = await unlessStopped(other, halt);
      halt.throwIfStopped();
      if (hasEnded) return undefined;
    }
    return this.begin(key, halt);
  }

  private begin(key: string, halt: Halt): EndFetch {
    let tellOthers: EndFetch;
    const ending = new Promise<boolean>((resolve) => {
      tellOthers = resolve;
    });
    const end: EndFetch = (hasEnded) => {
      if (this.endings.get(key) !== ending) return;
      this.endings.delete(key);
      forget();
      tellOthers(hasEnded);
    };
    const forget = halt.onStop(() => end(false));
    this.endings.set(key, ending);
    return end;
  }
}

const unlessStopped = (ending: Promise<boolean>, halt: Halt): Promise<boolean> =>
  new Promise((resolve, reject) => void ending.finally(halt.onStop(reject)).then(resolve));
