import type pg from "pg";
import type { PgProtocol } from "./batch.js";

/** Has the server parse a statement without running it. Resolves to its parameters' types; 0 leaves one open. */
export function probe(client: pg.Client, text: string, types: readonly number[]): Promise<number[]> {
  let found: number[] = [];
  const hear = ({ dataTypeIDs }: { dataTypeIDs: number[] }): void => {
    found = dataTypeIDs;
  };
  client.connection.on("parameterDescription", hear);
  return new Promise<number[]>((resolve, reject) => {
    const query = {
      submit(connection: pg.Connection): void {
        const wire = connection as unknown as PgProtocol;
        wire.stream.cork();
        wire.parse({ text, name: "", types });
        wire.describe({ type: "S" });
        wire.sync();
        wire.stream.uncork();
      },
      handleRowDescription(): void {},
      handleError: reject,
      handleReadyForQuery: () => resolve(found),
    };
    client.query(query);
  }).finally(() => client.connection.off("parameterDescription", hear));
}

/** Types from here on are the database's own. */
const FIRST_USER_TYPE = 16_384;
const BASE_TYPES = `with recursive chain(type, base) as (
    select oid, oid from pg_catalog.pg_type where oid = any($1)
    union all select type, typbasetype from chain join pg_catalog.pg_type on oid = base and typtype = 'd')
  select type, min(base::int8) as base from chain group by type`;

/** Replaces each domain over a built-in type by that type. */
export async function baseTypes(client: pg.Client, types: number[]): Promise<number[]> {
  const custom = [...new Set(types)].filter((type) => type >= FIRST_USER_TYPE);
  if (custom.length === 0) return types;
  const { rows } = await client.query<{ type: number; base: string }>(BASE_TYPES, [custom]);
  return types.map((type) => Number(rows.find((row) => row.type === type)?.base ?? type));
}
