// Keys of actions and steps that something beside them overrides or leaves unread.
import type { HttpSpec } from "@mcpgen/core/actions/http/schema";
import { tokensOf } from "@mcpgen/core/actions/sql/check";
import { plainlyWrites, verbOf } from "@mcpgen/core/actions/sql/classify";
import { DIALECTS, type SqlSpec } from "@mcpgen/core/actions/sql/schema";
import { codeOf } from "@mcpgen/core/actions/sql/tokens";
import { hasAction, type Step } from "@mcpgen/core/flow/schema";
import { tryParseTemplate } from "@mcpgen/core/template/parse";
import { type PlacedWork, placedWorksIn, type Spot, within } from "../../works.js";
import type { Finding } from "../rule.js";
import type { Subject } from "../subject.js";
import { idle } from "./idle.js";

function* inHttp(spot: Spot, { headers = {}, multipart, body }: HttpSpec): Generator<Finding> {
  const [name, type] = Object.entries(headers).find(([key]) => key.toLowerCase() === "content-type") ?? [];
  if (name === undefined) return;
  if (multipart && type !== "multipart/form-data")
    yield idle(spot, ["headers", name], 'with "multipart", which is always sent as multipart/form-data');
  const isFixed = typeof type === "string" && !type.includes("{{");
  if (isFixed && typeof body === "object" && body.contentType !== undefined && body.contentType !== type)
    yield idle(spot, ["body", "contentType"], `beside the header "${name}"`, "Keep one.");
}

function* inSql(spot: Spot, sql: SqlSpec, subject: Subject): Generator<Finding> {
  const dialect = DIALECTS.find((type) => type === subject.sourceAt(spot)?.type);
  const limits = (["maxRows", "maxBytes"] as const).filter((key) => sql[key] !== undefined);
  if (!dialect || !sql.query || limits.length === 0) return;
  const codes = [sql.query].flat().map((text) => codeOf(tokensOf(tryParseTemplate(text) ?? [], dialect)));
  const last = codes.at(-1) ?? [];
  // A block may choose the verb.
  const mayVary = /^\s*\{\{/.test([sql.query].flat().at(-1) ?? "");
  if (mayVary || !codes.every((code) => plainlyWrites(code) && !code.includes("returning"))) return;
  const reason = `here: it limits the rows that are read, not those that ${verbOf(last).toUpperCase()} changes`;
  for (const key of limits) yield idle(spot, [key], reason);
}

const alwaysRuns = (step: Step): boolean =>
  step.if === undefined && step.unless === undefined && step.onError !== "skip";

function* inSteps({ work: { steps = [] }, ...spot }: PlacedWork): Generator<Finding> {
  for (const [index, step] of steps.entries()) {
    const isUnnamedValue = step.returns !== undefined && !hasAction(step) && step.id === undefined;
    if (!isUnnamedValue || !steps.slice(index + 1).some(alwaysRuns)) continue;
    const fix =
      'It does not end the call. Give the step an "id" to read it by, or the later steps a condition.';
    yield idle(spot, ["steps", index, "returns"], "here, since a later step's result replaces it", fix);
  }
}

export function* idleInWorks(subject: Subject): Generator<Finding> {
  for (const operation of subject.operations) {
    for (const placed of placedWorksIn(operation, operation.spec)) {
      const { http, sql, select, returns } = placed.work;
      if (http) yield* inHttp(within(placed, "http"), http);
      if (sql) yield* inSql(within(placed, "sql"), sql, subject);
      yield* inSteps(placed);
      // In a resource, a null from `select` still means "not found".
      if (select === undefined || returns === undefined || operation.kind === "resource") continue;
      if (!/@\W*result/.test(JSON.stringify(returns)))
        yield idle(
          placed,
          ["select"],
          'here, since "returns" never reads @result',
          "Read it, or remove this.",
        );
    }
  }
}
