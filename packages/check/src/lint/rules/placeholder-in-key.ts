import type { Rule } from "../rule.js";

export const placeholderInKey: Rule = {
  id: "placeholder-in-key",
  summary: "A placeholder in a key, which stays text.",
  *check({ uses }) {
    for (const { kind, file, path } of uses) {
      if (kind !== "templated-key") continue;
      const message =
        "A key is never a template, so this stays as it is. Write each key that can occur, with an {{#if}} in its value.";
      yield { file, path, onKey: true, message };
    }
  },
};
