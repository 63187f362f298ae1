// A record is a compact JWE. Its encryption key comes from a state key and the record's whole name,
// so it opens nowhere else: not under another key, kind or server.
import { createHash, hkdfSync } from "node:crypto";
import { type RecordKind, RecordsUnavailable, type Shelf } from "../../call/records.js";
import { lazy } from "../../support/values.js";
import { FolderShelf } from "./folder.js";
import { decrypt, encrypt, versionOf } from "./jwe.js";
import { withLease } from "./lease.js";
import { stateFolder } from "./state-folder.js";
import type { RecordSettings } from "./store.js";

type Kind = Omit<RecordKind, "most">;

const VERSION = 1;
/** Stands for the state key of a server that has none. */
const NO_KEY = "";

const sha256 = (text: string): Buffer => createHash("sha256").update(text).digest();

const keyFor = (stateKey: string, name: string): Uint8Array =>
  new Uint8Array(hkdfSync("sha256", `mcpgen record ${stateKey}`, "", sha256(`seal ${name}`), 32));

export class SealedRecords {
  private readonly unreadable = new Set<string>();
  private readonly folder = lazy(() => {
    const { usesFolder, server, log } = this.settings;
    if (!usesFolder) throw new RecordsUnavailable("Stored credentials are not used in a test or a dry run.");
    return new FolderShelf(stateFolder(), server, log);
  });

  constructor(
    private readonly settings: RecordSettings,
    private readonly shared: () => Shelf | undefined,
  ) {}

  async get(kind: RecordKind, key: string): Promise<unknown> {
    return this.open(kind, key, await this.shelf.read(kind.name, this.idOf(kind, key)));
  }

  async set(kind: RecordKind, key: string, value: unknown, lifeMs: number): Promise<void> {
    const expires = Math.min(Math.ceil(Date.now() + lifeMs), Number.MAX_SAFE_INTEGER);
    await this.shelf.write(kind, this.idOf(kind, key), this.seal(kind, key, value, expires), expires);
  }

  async delete(kind: RecordKind, key: string): Promise<void> {
    await this.shelf.remove(kind.name, this.idOf(kind, key));
  }

  async take(kind: RecordKind, key: string): Promise<unknown> {
    return this.open(kind, key, await this.shelf.remove(kind.name, this.idOf(kind, key)));
  }

  withLock<Result>(kind: RecordKind, key: string, work: () => Promise<Result>): Promise<Result> {
    return withLease(this.shelf, this.idOf(kind, key), work);
  }

  private get shelf(): Shelf {
    return this.shared() ?? this.folder();
  }

  private nameOf(kind: Kind, key: string): string {
    return JSON.stringify([this.settings.server, kind.name, key]);
  }

  private idOf(kind: RecordKind, key: string): string {
    return sha256(`id ${this.nameOf(kind, key)}`).toString("hex");
  }

  seal(kind: Kind, key: string, value: unknown, expires: number): string {
    const [stateKey = NO_KEY] = this.settings.stateKeys();
    return encrypt(JSON.stringify({ expires, value }), keyFor(stateKey, this.nameOf(kind, key)), VERSION);
  }

  open(kind: Kind, key: string, text: string | undefined): unknown {
    if (text === undefined) return undefined;
    if (versionOf(text) > VERSION)
      throw new RecordsUnavailable("A stored record was written by a newer mcpgen. Upgrade this server.");
    const stateKeys = this.settings.stateKeys();
    for (const stateKey of stateKeys.length === 0 || kind.keyIsSecret ? [...stateKeys, NO_KEY] : stateKeys) {
      const opened = decrypt(text, keyFor(stateKey, this.nameOf(kind, key)));
      if (!opened) continue;
      const { expires, value } = JSON.parse(opened);
      return expires > Date.now() ? value : undefined;
    }
    if (kind.unreadable) throw new RecordsUnavailable(kind.unreadable);
    if (!this.unreadable.has(kind.name))
      this.settings.log(
        "warn",
        `A stored record (${kind.name}) is damaged or sealed under another "stateKey", and counts as absent. To change the key, list the old one after the new.`,
      );
    this.unreadable.add(kind.name);
    return undefined;
  }
}
