import { setTimeout as sleep } from "node:timers/promises";
import type { RecordKind, RecordStore, Records, Seals, Shelf } from "../../call/records.js";
import type { Log } from "../../support/log.js";
import { lazy } from "../../support/values.js";

const LONGEST_SETTLING_MS = 10_000;

export interface RecordSettings {
  /** Keeps servers apart that share a folder or a Redis. */
  server: string;
  stateKeys(): readonly string[];
  /** False where the state folder must stay untouched. */
  usesFolder: boolean;
  log: Log;
}

/** Loads neither the cryptography nor the folder's code before a record is used. */
export class LazyRecordStore implements RecordStore {
  private shared: Shelf | undefined;
  private readonly locked = new Set<Promise<unknown>>();
  private readonly loaded = lazy(async () => {
    const { SealedRecords } = await import("./sealed.js");
    return new SealedRecords(this.settings, () => this.shared);
  });

  constructor(private readonly settings: RecordSettings) {}

  get hasKey(): boolean {
    return this.settings.stateKeys().length > 0;
  }

  of<Value>(kind: RecordKind): Records<Value> {
    const { loaded } = this;
    return {
      get: async (key) => (await loaded()).get(kind, key) as Promise<Value | undefined>,
      set: async (key, value, lifeMs) => (await loaded()).set(kind, key, value, lifeMs),
      delete: async (key) => (await loaded()).delete(kind, key),
      take: async (key) => (await loaded()).take(kind, key) as Promise<Value | undefined>,
      withLock: (key, work) => {
        const working = loaded().then((records) => records.withLock(kind, key, work));
        this.locked.add(working);
        return working.finally(() => this.locked.delete(working));
      },
    };
  }

  sealsOf(kind: Pick<RecordKind, "name">): Seals {
    const { loaded } = this;
    return {
      seal: async (key, value) => (await loaded()).seal(kind, key, value, Number.MAX_SAFE_INTEGER),
      open: async <Value>(key: string, text: string) =>
        (await loaded()).open(kind, key, text) as Value | undefined,
    };
  }

  use(shelf: Shelf): void {
    this.shared = shelf;
  }

  async settled(): Promise<void> {
    if (this.locked.size === 0) return;
    await Promise.race([
      Promise.allSettled(this.locked),
      sleep(LONGEST_SETTLING_MS, undefined, { ref: false }),
    ]);
  }
}
