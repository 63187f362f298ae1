export interface OutputFile {
  content: string | Uint8Array;
  executable?: boolean;
}

/** By relative path, with `/` between names. */
export type OutputFiles = Map<string, OutputFile>;

/** The running mcpgen, whose runtime goes into what it makes. */
export interface Installation {
  root: string;
  version: string;
  dependencies: Readonly<Record<string, string>>;
}

export const jsonFile = (value: unknown): OutputFile => ({ content: `${JSON.stringify(value, null, 2)}\n` });
