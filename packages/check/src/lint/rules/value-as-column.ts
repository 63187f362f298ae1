import { placeholdersOf, tokensOf } from "@mcpgen/core/actions/sql/check";
import { valuesAsColumns } from "@mcpgen/core/actions/sql/places";
import { queriesOf } from "../queries.js";
import type { Rule } from "../rule.js";

export const valueAsColumn: Rule = {
  id: "value-as-column",
  summary: "A query that selects a value where a column may be meant.",
  *check(subject) {
    for (const { file, path, template, dialect } of queriesOf(subject)) {
      for (const { source, range } of valuesAsColumns(
        tokensOf(template, dialect),
        placeholdersOf(template),
      )) {
        const message = `${source} is a value, so every row repeats it. Write {{identifier name}} for a column, or name the value with "as".`;
        yield { file, path, range, message };
      }
    }
  },
};
