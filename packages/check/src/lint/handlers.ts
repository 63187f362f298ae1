import { dirname, resolve } from "node:path";
import { parseReference, withoutCommentLines } from "@mcpgen/core/actions";
import { codeReferencesOf } from "@mcpgen/core/manifest";
import type { Subject } from "./subject.js";

/** Whether a handler may use something, going by a pattern. One that imports its neighbours may use anything. */
export function handlersMayUse(subject: Subject): (pattern: RegExp) => boolean {
  const texts = codeReferencesOf(subject.manifest).map(({ file, reference }) =>
    subject.readText(resolve(dirname(file), parseReference(reference).module ?? "")),
  );
  const codes = [...new Set(texts)].map((text) => text && withoutCommentLines(text));
  const isOpen = codes.some(
    (code) => code === undefined || /\b(from|import|require)\s*\(?\s*["']\./.test(code),
  );
  return (pattern) => isOpen || codes.some((code) => pattern.test(code ?? ""));
}
