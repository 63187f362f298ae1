import type { Checker } from "../../spec/checker.js";
import { suggest } from "../../support/words.js";
import { checkHttp } from "../http/check.js";
import type { HttpSource } from "../http/schema.js";
import { checkQuery, rangeOf } from "./check-query.js";
import { connectionAt } from "./connection.js";
import type { GraphqlOperation } from "./operation.js";
import type { GraphqlSpec } from "./schema.js";
import { readSchema } from "./sdl.js";

function checkEndpoint({ source, url }: GraphqlSpec, checker: Checker): void {
  if (url !== undefined) {
    checkHttp({ source, url }, checker);
    return;
  }
  const chosen = checker.source<HttpSource>(["http"], source, '"graphql" without a full "url"');
  if (chosen && chosen.url === undefined)
    checker.missing(`The source "${chosen.name}" has no "url" to send the query to. Give it one.`);
}

function checkVariables(
  { variables: given = {} }: GraphqlSpec,
  { variables }: GraphqlOperation,
  checker: Checker,
): void {
  const declared = variables.map(({ name }) => name);
  const strays = Object.keys(given).filter((name) => !declared.includes(name));
  for (const name of strays) {
    const fix = suggest(name, declared, "Declare it there, or remove it.");
    checker.at("variables", name).keyError("ineffective-key", `The query has no variable "${name}". ${fix}`);
  }
  const { inputs } = checker.vocabulary;
  for (const { name, isRequired, node } of variables) {
    if (Object.hasOwn(given, name)) continue;
    if (inputs === "any" || inputs.includes(name)) {
      checker.at("query").usesInput(name);
    } else if (isRequired && strays.length === 0 && !checker.damaged) {
      const message = `Nothing fills the required variable $${name}. Add an input "${name}", or give it under "variables".`;
      checker.at("query").error("missing-key", message, rangeOf(node.variable));
    }
  }
}

function checkPaging({ paginate }: GraphqlSpec, operation: GraphqlOperation, checker: Checker): void {
  if (paginate?.connection === undefined) return;
  if (!operation.isQuery) {
    checker.keyError(
      "conflicting-keys",
      "Each page would run the mutation again. Page through a query instead.",
    );
    return;
  }
  const connection = connectionAt(paginate.connection, operation);
  if (typeof connection === "string") checker.at("connection").error("invalid-value", connection);
}

export function checkGraphql(spec: GraphqlSpec, checker: Checker): void {
  checkEndpoint(spec, checker);
  checker.templates(spec, "variables");
  const schema = spec.schema === undefined ? undefined : readSchema(spec.schema, checker.at("schema"));
  const operation = spec.query === undefined ? undefined : checkQuery(spec, schema, checker.at("query"));
  if (!operation) return;
  checkVariables(spec, operation, checker);
  checkPaging(spec, operation, checker.at("paginate"));
}
