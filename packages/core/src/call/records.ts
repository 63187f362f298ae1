// What must outlast a restart, such as a login or a rotated refresh token. `store/records` keeps it.
import { Failure } from "../support/failure.js";

export interface RecordKind {
  /** Lower-case words with hyphens. Values of another shape need another name. */
  name: string;
  /** Beyond this count, the records nearest their expiry are dropped. */
  most: number;
  /** Its keys cannot be guessed, so a record that was sealed before there was a `stateKey` is no forgery. */
  keyIsSecret?: boolean;
  /** The error for a record that no key opens. Without it, such a record counts as absent. */
  unreadable?: string;
}

/** A key may be any text, since only its hash is stored. Each method may reject with RecordsUnavailable. */
export interface Records<Value> {
  get(key: string): Promise<Value | undefined>;
  /** `value` is JSON data, and `lifeMs` may be Infinity. */
  set(key: string, value: Value, lifeMs: number): Promise<void>;
  delete(key: string): Promise<void>;
  /** Gets and deletes. Of all processes that try, one gets the value. */
  take(key: string): Promise<Value | undefined>;
  /** Runs `work` while no other does for this key, in any process. It is not re-entrant. */
  withLock<Result>(key: string, work: () => Promise<Result>): Promise<Result>;
}

/** Where sealed records lie. An `id` is a hash in hex, and times are Unix milliseconds. */
export interface Shelf {
  read(kind: string, id: string): Promise<string | undefined>;
  /** Also drops expired records of the kind, and those beyond its count. */
  write(kind: RecordKind, id: string, text: string, expires: number): Promise<void>;
  /** Resolves to what it removed. */
  remove(kind: string, id: string): Promise<string | undefined>;
  /** Gets a lock for `ms`, or extends the holder's own. Resolves to false while another has it. */
  lease(id: string, holder: string, ms: number): Promise<boolean>;
  release(id: string, holder: string): Promise<void>;
}

/** Seals values as records are, for whoever stores them itself. A text opens only under its own `key`. */
export interface Seals {
  seal(key: string, value: unknown): Promise<string>;
  /** Undefined when no `stateKey` opens it. */
  open<Value>(key: string, text: string): Promise<Value | undefined>;
}

/** The records of one server. */
export interface RecordStore {
  /** Without a `stateKey`, whoever can read a record and guess its key can open it. */
  readonly hasKey: boolean;
  of<Value>(kind: RecordKind): Records<Value>;
  sealsOf(kind: Pick<RecordKind, "name">): Seals;
  /** Takes the place of the state folder. */
  use(shelf: Shelf): void;
  /** Waits a while for the work under each lock, which may have spent a token and not yet stored the next. */
  settled(): Promise<void>;
}

/** Says nothing of whether a record exists, nor of any upstream. */
export class RecordsUnavailable extends Failure {
  override readonly sourceIsUp = true;
  override readonly wrote = "no";

  constructor(message: string) {
    super(message, "unavailable");
  }
}
