import type { Source } from "../../spec/source.js";
import type { Declarations, Facts, FileFact } from "../facts.js";
import type { FileSpec, FilesSourceSpec } from "./schema.js";
import { usesSource } from "./uses-source.js";

/** How to make a file action use a source; empty when there is none. */
export function sourceAdvice(sources: readonly Source[]): string {
  const names = sources.flatMap(({ type, name }) => (type === "files" ? `"source: ${name}"` : []));
  return names.length > 0 ? `For a path in a source, add ${names.join(" or ")}.` : "";
}

function ownFiles({ read, list, glob, search, write }: FileSpec, hint: string): FileFact[] {
  if (read !== undefined) return [{ path: read, at: ["read"], is: "file", access: "read", hint }];
  if (list !== undefined) return [{ path: list, at: ["list"], is: "folder", access: "read", hint }];
  if (write !== undefined) return [{ path: write, at: ["write"], is: "file", access: "replace" }];
  if (glob !== undefined) return [{ path: glob, at: ["glob"], is: "glob", access: "read" }];
  return search === undefined ? [] : [{ path: "**", at: undefined, is: "glob", access: "read" }];
}

export function fileFacts(spec: FileSpec, { sources }: Declarations): Facts {
  const files = usesSource(spec, sources) ? [] : ownFiles(spec, sourceAdvice(sources));
  return { files, programs: [], endpoints: [], credentials: [] };
}

export function filesSourceFacts({ root, writable, deny }: FilesSourceSpec): Facts {
  const folder: FileFact = {
    path: root,
    at: ["root"],
    is: "folder",
    access: writable ? "change" : "read",
    deny,
  };
  return { files: [folder], programs: [], endpoints: [], credentials: [] };
}
