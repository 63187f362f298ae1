// A cache's entry in Redis is a compact JWE when the server has a `stateKey`. Its encryption key comes from the state
// key and the entry's name, so one caller's entry does not open as another's.
import { createHmac } from "node:crypto";
import { decrypt, encrypt } from "./records/jwe.js";

const VERSION = 1;

const keyFor = (stateKey: string, name: string): Uint8Array =>
  createHmac("sha256", `mcpgen cache ${stateKey}`).update(name).digest();

/** The first state key seals, and all open. With none, entries stay as they are. */
export class CacheSeal {
  constructor(
    private readonly prefix: string,
    private readonly stateKeys: readonly string[],
  ) {}

  /** Sealed entries have names of their own, so that a replica which does not seal never reads one. */
  nameOf(key: string): string {
    return `${this.prefix}${this.stateKeys.length > 0 ? "sealed:" : ""}${key}`;
  }

  seal(name: string, text: string): string {
    const [stateKey] = this.stateKeys;
    return stateKey === undefined ? text : encrypt(text, keyFor(stateKey, name), VERSION);
  }

  /** Undefined for an entry that is damaged, or under another key or name. */
  open(name: string, entry: string): string | undefined {
    if (this.stateKeys.length === 0) return entry;
    for (const stateKey of this.stateKeys) {
      const text = decrypt(entry, keyFor(stateKey, name));
      if (text !== undefined) return text;
    }
    return undefined;
  }
}
