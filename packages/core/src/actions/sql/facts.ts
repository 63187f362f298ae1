import { byDefault, type Declarations, type Facts, type FileFact } from "../facts.js";
import type { SqliteSourceSpec } from "./schema.js";

/** Never the client's key, which is a secret. */
const CERTIFICATE = /^ssl[-_]?(rootcert|ca|cert)$/i;

export function sqliteFacts({ path, writable, init }: SqliteSourceSpec): Facts {
  const access = writable || init !== undefined ? "change" : "read";
  const database: FileFact = { path, at: ["path"], is: "database", access, sideFiles: ["-wal", "-journal"] };
  return { files: [database], programs: [], endpoints: [], credentials: [] };
}

/** Of a database that is reached by a URL. */
export function serverFacts({ url }: { url: string }, declared: Declarations): Facts {
  // Its password usually comes from a variable with no default.
  const query = new URLSearchParams((byDefault(url, declared) ?? url).split("?")[1]);
  const files = [...query].flatMap(([key, path]): FileFact[] =>
    CERTIFICATE.test(key) ? [{ path, at: undefined, is: "file", access: "read" }] : [],
  );
  return { files, programs: [], endpoints: [["url"]], credentials: [] };
}
