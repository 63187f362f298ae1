import type { Readable } from "node:stream";

export interface Streams {
  input: Readable;
  /** What was taken from `input` earlier, and comes before the rest of it. */
  unread?: Buffer;
  /** Writes whole lines of the protocol. */
  write(lines: string | Buffer): void;
}

/** The id of a request that the client has had its answer to. No client has a reason to choose it. */
export const REPLAYED = "\0replayed";
