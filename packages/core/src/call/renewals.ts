// A refresh may spend the stored refresh token, so the record that replaces it must not be lost to a failing store.
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../support/values.js";
import type { Runtime } from "./call.js";
import type { RecordKind } from "./records.js";

/** Pauses between tries to store a new token, while other processes are kept from spending the old one. */
const SAVE_PAUSES_MS = [100, 400, 1500];
const LATER_SAVE_MS = 2000;

interface Renewal<Value> {
  value: Value;
  lifeMs: number;
  /** The refresh tokens that it may overwrite. With any other in the store, another process has got further. */
  replaces: (string | undefined)[];
  /** What a late save writes in place of `value`, where others may have changed the rest of the record. */
  merge?(stored: Value): Value;
}

/** Both methods run under the key's lock. */
export class Renewals<Value extends { refreshToken?: string }> {
  private readonly unsaved = new Map<string, Renewal<Value> & { timer: NodeJS.Timeout }>();

  constructor(
    private readonly kind: RecordKind,
    private readonly owner: string,
  ) {}

  /** It first stores what is unsaved. */
  async latest(key: string, runtime: Runtime): Promise<Value | undefined> {
    const records = runtime.records.of<Value>(this.kind);
    const stored = await records.get(key);
    const unsaved = this.unsaved.get(key);
    if (!unsaved) return stored;
    const isNewer = unsaved.replaces.includes(stored?.refreshToken);
    const value = (stored && unsaved.merge?.(stored)) ?? unsaved.value;
    if (isNewer) await records.set(key, value, unsaved.lifeMs);
    clearInterval(unsaved.timer);
    this.unsaved.delete(key);
    return isNewer ? value : stored;
  }

  /** Never rejects: what cannot be stored stays in memory until it can. */
  async save(key: string, renewal: Renewal<Value>, runtime: Runtime): Promise<void> {
    const records = runtime.records.of<Value>(this.kind);
    for (const pause of [...SAVE_PAUSES_MS, undefined]) {
      try {
        return await records.set(key, renewal.value, renewal.lifeMs);
      } catch (error) {
        if (pause) await sleep(pause);
        else
          runtime.log(
            "error",
            `The new refresh token of ${this.owner} is not stored yet, and a restart would lose it. ${messageOf(error)}`,
          );
      }
    }
    const saveLater = (): void => void records.withLock(key, () => this.latest(key, runtime)).catch(() => {});
    this.unsaved.set(key, { ...renewal, timer: setInterval(saveLater, LATER_SAVE_MS).unref() });
  }
}
