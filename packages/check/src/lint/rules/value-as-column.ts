import { placeholdersOf, tokensOf } from "@mcpgen/core/actions/sql/check";
import { valuesAsColumns } from "@mcpgen/core/actions/sql/places";
import { DIALECTS } from "@mcpgen/core/actions/sql/schema";
import type { Rule } from "../rule.js";

export const valueAsColumn: Rule = {
  id: "value-as-column",
  summary: "A query that selects a value where a column may be meant.",
  *check(subject) {
    for (const { file, path, template } of subject.templates) {
      const query = typeof path.at(-1) === "number" ? path.slice(0, -1) : path;
      if (query.slice(-2).join(".") !== "sql.query") continue;
      const source = subject.sourceAt({ file, path: query.slice(0, -1) });
      const dialect = DIALECTS.find((type) => type === source?.type);
      if (dialect === undefined) continue;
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
