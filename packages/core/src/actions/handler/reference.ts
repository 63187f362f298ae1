export interface HandlerReference {
  /** Undefined for a bare name, which only the library's `handlers` option can supply. */
  module: string | undefined;
  name: string;
}

/** Reads `./tools.ts#name`, `./tools.ts` (its default export) or `name`. */
export function parseReference(reference: string): HandlerReference {
  const mark = reference.lastIndexOf("#");
  if (mark !== -1) return { module: reference.slice(0, mark) || undefined, name: reference.slice(mark + 1) };
  return /[/\\]|\.[cm]?[jt]s$/.test(reference)
    ? { module: reference, name: "default" }
    : { module: undefined, name: reference };
}

/** The key under which the library's user supplied this handler, if they did. */
export function suppliedKey(reference: string, supplied: readonly string[]): string | undefined {
  return [reference, parseReference(reference).name].find((key) => supplied.includes(key));
}

/** Its name says its format, so Node can load it as it is. */
export const isNativeModule = (path: string): boolean => /\.[cm]js$/.test(path);
