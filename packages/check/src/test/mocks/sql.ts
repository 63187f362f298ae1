import type { Effect } from "@mcpgen/core/call/call";
import { Failure, unwritten } from "@mcpgen/core/support/failure";
import { cloneData } from "@mcpgen/core/support/long-integers";
import { isWhole } from "./equal.js";
import type { MockKind } from "./kind.js";

const oneLine = (sql: string): string => sql.replace(/\s+/g, " ").trim();

const queryOf = ({ detail }: Effect): string =>
  (detail.statements as { sql: string }[]).map(({ sql }) => oneLine(sql)).join("; ");

const paramsOf = ({ detail }: Effect): unknown[] =>
  (detail.statements as { params: unknown[] }[]).flatMap(({ params }) => params);

/** Others may come between, since a test cannot know a value such as `@now`. */
function bindsInOrder(wanted: readonly unknown[], effect: Effect): boolean {
  let found = 0;
  for (const param of paramsOf(effect))
    if (found < wanted.length && isWhole(wanted[found], param)) found += 1;
  return found === wanted.length;
}

export const sqlMocks: MockKind = {
  fit: ({ sql, params = [] }, effect) =>
    sql !== undefined &&
    queryOf(effect).toLowerCase().includes(oneLine(sql).toLowerCase()) &&
    bindsInOrder(params, effect)
      ? sql.length + params.length
      : undefined,

  answer({ unreachable, result = [] }, { source }) {
    if (unreachable)
      throw unwritten(
        new Failure(`Could not reach the database "${source}". Try again later.`, "unavailable"),
      );
    return cloneData(result);
  },

  describe(effect) {
    const params = paramsOf(effect);
    return `sql: ${queryOf(effect)}${params.length > 0 ? `\nparams: ${JSON.stringify(params)}` : ""}`;
  },
};
