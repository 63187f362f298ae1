import { oneValuePlaceholders } from "@mcpgen/core/actions/sql/lists";
import { urlDoubts } from "@mcpgen/core/actions/sql/url-doubts";
import { own, valueAt } from "@mcpgen/core/support/values";
import { argumentsOf } from "../../published.js";
import { queriesOf } from "../queries.js";
import type { Finding, Rule } from "../rule.js";
import type { Subject } from "../subject.js";

function* misplacedLists(subject: Subject): Generator<Finding> {
  const operations = new Map(subject.operations.map((operation) => [operation.path.join("/"), operation]));
  for (const { file, path, template, dialect } of queriesOf(subject)) {
    const operation = operations.get(path.slice(0, 2).join("/"));
    if (!operation) continue;
    for (const { expression, source, range } of oneValuePlaceholders(template, dialect)) {
      if (expression.kind !== "reference" || expression.data) continue;
      const { names } = expression;
      const schema = valueAt(
        argumentsOf(operation),
        names.flatMap((name) => ["properties", name]),
      );
      if (![own(schema, "type")].flat().includes("array")) continue;
      const message = `${source} is a list, but one value belongs here, so the call fails. Write {{json ${names.join(".")}}} to store it as JSON, or "in (${source})".`;
      yield { file, path, range, message };
    }
  }
}

export const doubtfulSql: Rule = {
  id: "doubtful-sql",
  summary: "A query or a database's URL that does not work as it reads.",
  *check(subject) {
    yield* misplacedLists(subject);
    for (const source of subject.manifest.sources) {
      const spot = { file: source.definedIn, path: ["sources", source.name, "url"] };
      const url = String(own(source, "url")).replace(
        /^\{\{\s*@env\.(\w+)\s*\}\}$/,
        (whole, name) => subject.variable(name)?.default ?? whole,
      );
      const message = urlDoubts(source.type, url).join(" ");
      if (message) yield { ...spot, message };
    }
  },
};
