export interface OutputFile {
  content: string | Uint8Array;
  executable?: boolean;
  /** Only a starting state for the server, which never replaces a file that exists. */
  writable?: boolean;
  /** It is part of the database whose path is its own without this ending. */
  sideEnding?: string;
}

/** By relative path, with `/` between names. */
export type OutputFiles = Map<string, OutputFile>;

/** The running mcpgen, whose runtime goes into what it makes. */
export interface Installation {
  root: string;
  version: string;
  dependencies: Readonly<Record<string, string>>;
}

/** The licences that go wherever the runtime does, from the installation's root. */
export const NOTICES = ["LICENSE", "dist/THIRD-PARTY-NOTICES.txt"];

export const jsonFile = (value: unknown): OutputFile => ({ content: `${JSON.stringify(value, null, 2)}\n` });
