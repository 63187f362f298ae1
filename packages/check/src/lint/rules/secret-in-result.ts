import { ALL } from "@mcpgen/core/languages";
import { own, type Path, valueAt } from "@mcpgen/core/support";
import { isSecretVariable } from "../credentials.js";
import type { Rule } from "../rule.js";
import { shortSecrets } from "../short-secrets.js";

/** From an operation to a text that the model or the user gets to see. */
const SHOWN = /^(content|body|messages|confirm|ask)\b|^((fallback|list|steps\/\d+)\/)*(returns|fail)\b/;
const REVEAL_NOTHING = ["present", "eq", "ne", "and", "or", "not", "length"];

/** A step with an id computes a value for later ones, such as a signed header, unless it is the result itself. */
function isInnerValue(path: Path, data: unknown): boolean {
  const end = path.indexOf("returns", 2);
  if (end === -1 || path[end - 2] !== "steps" || !valueAt(data, [...path.slice(0, end), "id"])) return false;
  const work = valueAt(data, path.slice(0, end - 2));
  const isLast = valueAt(work, ["steps", Number(path[end - 1]) + 1]) === undefined;
  return (
    !isLast ||
    ["select", "returns", "content", "body", "messages"].some((key) => own(work, key) !== undefined)
  );
}

export const secretInResult: Rule = {
  id: "secret-in-result",
  summary: "A secret variable in what the model or the user sees.",
  *check(subject) {
    yield* subject.doubts("secret-in-result");
    yield* shortSecrets(subject);
    for (const { file, path, mentions } of subject.templates) {
      const inner = path.slice(path[0] === "defaults" ? 1 : 2);
      if (
        path[0] === "sources" ||
        path[0] === "server" ||
        !(SHOWN.test(inner.join("/")) || subject.isShownKey({ file, path }))
      )
        continue;
      if (isInnerValue(path, subject.files.get(file)?.data)) continue;
      for (const { of, name, range, isCondition, helpers } of mentions) {
        if (of !== "variable" || isCondition || !isSecretVariable(name, subject)) continue;
        if (helpers.some((helper) => REVEAL_NOTHING.includes(helper))) continue;
        const what = name === ALL ? "@env holds a secret" : `${name} is a secret`;
        const message = `${what}, and this text goes to the client. Remove it; a secret belongs in a source or a request.`;
        yield { file, path, range, message };
      }
    }
  },
};
