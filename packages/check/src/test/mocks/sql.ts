import type { Effect } from "@mcpgen/core/call/call";
import { Failure } from "@mcpgen/core/support/failure";
import type { MockKind } from "./kind.js";

const oneLine = (sql: string): string => sql.replace(/\s+/g, " ").trim();

const queryOf = ({ detail }: Effect): string =>
  (detail.statements as { sql: string }[]).map(({ sql }) => oneLine(sql)).join("; ");

export const sqlMocks: MockKind = {
  fit: ({ sql }, effect) =>
    sql !== undefined && queryOf(effect).toLowerCase().includes(oneLine(sql).toLowerCase())
      ? sql.length
      : undefined,

  answer({ unreachable, result = [] }, { source }) {
    if (unreachable)
      throw new Failure(`Could not reach the database "${source}". Try again later.`, "unavailable");
    return structuredClone(result);
  },

  describe: (effect) => `sql: ${queryOf(effect)}`,
};
