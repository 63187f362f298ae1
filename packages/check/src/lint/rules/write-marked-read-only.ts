import { methodOf } from "@mcpgen/core/actions/http/schema";
import type { Work } from "@mcpgen/core/flow/schema";
import { worksIn } from "@mcpgen/core/manifest/works";
import { own } from "@mcpgen/core/support/values";
import { isTool, within } from "../../works.js";
import type { Rule } from "../rule.js";

const WRITING_SQL = /^(?:\s|--.*\n)*(insert|update|delete|replace|merge|create|drop|alter|truncate)\b/i;
const WRITING_NAME =
  /^(create|add|update|set|edit|delete|remove|send|post|cancel|write|upload|submit)([_.-]|[A-Z]|$)/;

/** How the work writes, where that is plain. Many APIs search by POST, so a POST needs a further sign. */
function writeOf({ http, sql, file }: Work, name: string): string | undefined {
  if (file?.write !== undefined) return "writes a file";
  const verb = [sql?.query ?? []]
    .flat()
    .map((query) => WRITING_SQL.exec(query)?.[1])
    .find(Boolean);
  if (verb) return `runs ${verb.toUpperCase()}`;
  if (http === undefined) return undefined;
  const method = methodOf(http).toUpperCase();
  const postWrites =
    http.idempotencyKey || WRITING_NAME.test(name) || /^\s*mutation\b/.test(String(own(http.json, "query")));
  return /^(PUT|PATCH|DELETE)$/.test(method) || (method === "POST" && postWrites)
    ? `sends ${method}`
    : undefined;
}

export const writeMarkedReadOnly: Rule = {
  id: "write-marked-read-only",
  summary: "A write that hosts would run without asking.",
  *check({ operations }) {
    for (const operation of operations) {
      const hints = isTool(operation) ? operation.spec.annotations : undefined;
      if (!hints?.readOnlyHint && operation.kind !== "resource") continue;
      const write = worksIn(operation.spec)
        .map((work) => writeOf(work, operation.spec.name))
        .find(Boolean);
      const reason = write ?? (hints?.destructiveHint && 'has "destructiveHint"');
      if (reason && hints) {
        const message = `The ${operation.label} ${reason}, and hosts run a read-only tool without asking. Remove "readOnlyHint".`;
        yield { ...within(operation, "annotations", "readOnlyHint"), onKey: true, message };
      } else if (reason) {
        const message = `The ${operation.label} ${reason}, and hosts read resources without asking. Make it a tool.`;
        yield { ...within(operation), onKey: true, message };
      }
    }
  },
};
