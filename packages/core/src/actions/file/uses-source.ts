import type { Source } from "../../spec/source.js";
import { tryParseTemplate } from "../../template/parse.js";
import { isFixed } from "../../template/syntax.js";
import type { FileSpec } from "./schema.js";

/** Whether the action works inside a source. Otherwise its path is the author's own, beside the manifest. */
export function usesSource(spec: FileSpec, sources: readonly Source[]): boolean {
  if (spec.source !== undefined) return true;
  if (spec.search !== undefined && sources.some(({ type }) => type === "files")) return true;
  const path = spec.read ?? spec.list ?? spec.write ?? spec.glob ?? "";
  return !isFixed(tryParseTemplate(path) ?? []);
}
