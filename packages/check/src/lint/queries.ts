import { DIALECTS, type Dialect } from "@mcpgen/core/actions/sql/schema";
import type { Subject, TemplateUse } from "./subject.js";

/** Each statement under a `query`, with its source's dialect. */
export function queriesOf(subject: Subject): (TemplateUse & { dialect: Dialect })[] {
  return subject.templates.flatMap((use) => {
    const { file, path } = use;
    const query = typeof path.at(-1) === "number" ? path.slice(0, -1) : path;
    if (query.slice(-2).join(".") !== "sql.query") return [];
    const source = subject.sourceAt({ file, path: query.slice(0, -1) });
    const dialect = DIALECTS.find((type) => type === source?.type);
    return dialect ? { ...use, dialect } : [];
  });
}
