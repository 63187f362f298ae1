import type { SqlHandle } from "../../api/sources.js";
import type { Call } from "../../call/call.js";
import { Bytes } from "../../support/bytes.js";
import { Failure } from "../../support/failure.js";
import { keepIntegers } from "../../support/long-integers.js";
import { BINARY } from "../../support/media-types.js";
import { type Fields, mapValues } from "../../support/values.js";
import { templateFaults } from "../../template/check.js";
import { parseTemplate } from "../../template/parse.js";
import { compile } from "./run.js";
import type { SqlSource } from "./source.js";

function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plain);
  if (value instanceof Uint8Array) return new Bytes(Buffer.from(value), BINARY);
  if (value instanceof Date) return value.toISOString();
  return typeof value === "bigint" ? String(value) : value;
}

/** A handler's SQL goes the way of a manifest's, with the handler's values as its inputs. */
export function sqlHandle(source: SqlSource, call: Call): SqlHandle {
  const run = async (
    sql: string | readonly string[],
    values: Readonly<Fields> = {},
    maxRows?: number,
  ): Promise<unknown> => {
    const query = [sql].flat();
    const vocabulary = { owner: "The query", inputs: Object.keys(values), data: {} };
    const [fault] = query.flatMap((text) => templateFaults(parseTemplate(text), vocabulary, ["identifier"]));
    if (fault) throw new Failure(fault.message);
    const scope = { input: keepIntegers(values, mapValues(values, plain)), data: () => undefined };
    return (await compile({ source: source.name, query, maxRows }, call)(call, scope)).value;
  };
  return {
    async query<Row>(...[sql, values, options]: Parameters<SqlHandle["query"]>) {
      const result = await run(sql, values, options?.maxRows);
      return (Array.isArray(result) ? result : []) as Row[];
    },
    async execute(sql, values) {
      // With RETURNING, the rows are the count.
      const result = await run(sql, values, Number.MAX_SAFE_INTEGER);
      return Array.isArray(result) ? { changes: result.length } : (result as { changes: number });
    },
  };
}
