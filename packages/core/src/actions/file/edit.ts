// Steps that read a file and write it later keep it to themselves in between, or another call's change is lost.
import { posix } from "node:path";
import { extendScope, type Scope } from "../../template/render.js";
import type { FileSpec } from "./schema.js";

/** What a list of steps tells a step that reads. */
export interface Edit {
  /** The writes that follow in the list. */
  writes: readonly FileSpec[];
  /** What the list lets go of when it ends. */
  releases: (() => void)[];
}

/** Outermost first. No template can name them, since the check at load knows no `@edits`. */
const editsIn = (scope: Scope): readonly Edit[] => (scope.data("edits") as Edit[] | undefined) ?? [];

export const withEdit = (scope: Scope, edit: Edit): Scope =>
  extendScope(scope, { edits: [...editsIn(scope), edit] });

/** The edit that may write the file at `path`. */
export function editOf(scope: Scope, path: string): Edit | undefined {
  return editsIn(scope).find(({ writes }) => writes.some(({ write = "" }) => mayName(write, path)));
}

/** Goes by the end of the file's name alone, since two sources or spellings may lead to one folder. */
function mayName(template: string, path: string): boolean {
  const nameOf = (text: string): string =>
    posix.basename(text.replaceAll("\\", "/").normalize().toLowerCase());
  const ending = template.split("}}").at(-1) ?? "";
  return nameOf(path).endsWith(nameOf(ending));
}
