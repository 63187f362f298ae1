import { suggest } from "../../support/words.js";
import type { ActionLint } from "../doubts.js";
import { exportsOf, mayExport, withoutCommentLines } from "./exports.js";
import { parseReference } from "./reference.js";

/** Many handlers in a row tend to share one module. */
let latest = { text: "", code: "", names: [] as string[] };

function scan(text: string): typeof latest {
  if (text === latest.text) return latest;
  const code = withoutCommentLines(text);
  latest = { text, code, names: [...new Set(exportsOf(code))] };
  return latest;
}

export const actionLint: ActionLint<string> = {
  *doubts(reference, { file, path, readText }) {
    const { module = "", name } = parseReference(reference);
    const text = readText(module);
    if (text === undefined) return;
    const { code, names } = scan(text);
    if (names.includes(name) || mayExport(code, name)) return;
    const message = `${module} does not export "${name}". ${suggest(name, names, "Export a function of that name.")}`;
    yield { file, path, rule: "missing-export", message };
  },
  plainWrite: () => undefined,
  neverRetried: () => undefined,
  neverFallsBack: () => undefined,
  shownKeys: [],
};
