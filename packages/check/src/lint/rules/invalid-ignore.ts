import { nearest } from "@mcpgen/core/support";
import { ignoreComments } from "../ignore.js";
import type { Rule } from "../rule.js";

export const invalidIgnore: Rule = {
  id: "invalid-ignore",
  summary: "An ignore comment that names no warning.",
  *check({ files, options: { ruleIds } }) {
    for (const [file, yaml] of files) {
      for (const { span, rules } of ignoreComments(yaml)) {
        const unknown = rules.find((rule) => !ruleIds.includes(rule));
        if (rules.length > 0 && unknown === undefined) continue;
        const guess = unknown && nearest(unknown, ruleIds);
        const message = unknown
          ? `There is no warning "${unknown}". ${guess ? `Did you mean "${guess}"?` : "Errors cannot be silenced."}`
          : 'This silences nothing. Name the rule, as in "# mcpgen-ignore unused-input".';
        yield { file, path: [], span, message };
      }
    }
  },
};
