export interface HttpRequestOptions {
  /** A path under the source's URL, or a full URL that the source allows. It is sent as given. */
  url: string;
  method?: string;
  query?: Readonly<Record<string, unknown>>;
  headers?: Readonly<Record<string, string>>;
  json?: unknown;
  body?: string | Uint8Array;
}

export interface HttpHandle {
  /** Resolves to the reply's data, text or bytes. Rejects on an error status. */
  request(options: HttpRequestOptions): Promise<unknown>;
}

export interface FilesHandle {
  read(path: string): Promise<string>;
  /** The paths that match, relative to the root. */
  glob(pattern: string): Promise<string[]>;
  write(path: string, content: string | Uint8Array): Promise<void>;
}

/** The manifest's sources, with their credentials and guards. The name may be left out when exactly one fits. */
export interface HandlerSources {
  http(name?: string): HttpHandle;
  files(name?: string): FilesHandle;
}
