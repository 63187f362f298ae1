// What the server and DuckDB's process say to each other, as lines of JSON.
export interface DuckdbSettings {
  /** The path of the driver package's entry. */
  module: string;
  path: string;
  readOnly: boolean;
  /** Where relative paths start. */
  cwd: string;
  spillFolder: string;
  /** An idle database is closed after this long, which frees its file for other programs. */
  idleMs: number | undefined;
  /** What DuckDB counts, and beyond which it spills to disk. */
  memoryBytes: number;
  /** What the whole process may hold. DuckDB does not count texts and lists in the making. */
  residentBytes: number;
  /** Starts each reply. DuckDB may print to stdout too. */
  mark: string;
}

export type SentValue =
  | null
  | string
  | number
  | boolean
  | { bytes: string }
  | { integer: string }
  /** A time with an offset, and the same on UTC's clock. */
  | { instant: string; utc: string };

export interface DuckdbTask {
  statements: { sql: string; values: SentValue[] }[];
  writes: boolean;
  /** Its one text may hold several statements. */
  isScript: boolean;
  maxRows: number;
  maxBytes: number;
}

/** A task that writes is answered twice: with its result, and after `commit` again. `stop` is answered too. */
export type DuckdbRequest =
  | { id: number; task: DuckdbTask }
  | { id: number; order: "commit" | "stop" }
  /** All the files and patterns that may be read from here on, by their real paths. */
  | { allow: string[] };

/** `rows` is JSON text, which keeps long integers exact. */
export type DuckdbAnswer =
  { changes: number } | { columns: string[]; rows: string; stopped?: "maxRows" | "maxBytes" };

export type DuckdbReply = DuckdbAnswer | { error: string };
