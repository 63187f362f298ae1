import { lookalikesIn } from "../lookalikes.js";
import type { Rule } from "../rule.js";

export const foreignPlaceholder: Rule = {
  id: "foreign-placeholder",
  summary: "Another tool's placeholder, which stays text.",
  *check(subject) {
    yield* subject.doubts("foreign-placeholder");
    for (const use of subject.templates) {
      for (const { of, name, written, range } of lookalikesIn(use, subject)) {
        const meant = of === "input" ? `{{${name}}}` : `{{@env.${name}}}`;
        const declare =
          of === "variable" && !subject.variable(name) ? `, and declare ${name} under "env"` : "";
        const message = `${written} is not a placeholder, so it stays as it is. Write ${meant}${declare}.`;
        yield { file: use.file, path: use.path, range, message };
      }
    }
  },
};
