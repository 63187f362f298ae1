import { ALL } from "@mcpgen/core/languages";
import { handlersMayUse } from "../handlers.js";
import { lookalikesIn } from "../lookalikes.js";
import type { Rule } from "../rule.js";

export const unusedVariable: Rule = {
  id: "unused-variable",
  summary: "A variable that nothing reads.",
  *check(subject) {
    const used = subject.usedVariables();
    const unused = subject.manifest.env.filter(({ name }) => !used.has(name));
    if (!subject.isSound || unused.length === 0 || used.has(ALL)) return;
    const miswritten = new Set([
      ...subject.templates.flatMap((use) => lookalikesIn(use, subject)).map(({ name }) => name),
      ...subject.wordsInKeys(),
    ]);
    const mayUse = handlersMayUse(subject);
    for (const { name, definedIn } of unused) {
      if (miswritten.has(name) || mayUse(new RegExp(`\\b${name}\\b|\\benv\\s*[[),;]`))) continue;
      const message = `Nothing uses the variable ${name}. Write {{@env.${name}}} where it belongs, or remove it.`;
      yield { file: definedIn, path: ["env", name], onKey: true, message };
    }
  },
};
