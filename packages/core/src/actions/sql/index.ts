import type { Action, SourceType } from "../action.js";
import { checkSql, checkSqlSource, isReadOnlySql } from "./check.js";
import { serverFacts, sqliteFacts } from "./facts.js";
import { sqlMock } from "./mock.js";
import {
  type MysqlSourceSpec,
  mysqlSourceSchema,
  type PostgresSourceSpec,
  postgresSourceSchema,
  type SqlSourceSpec,
  type SqlSpec,
  sqliteSourceSchema,
  sqlSchema,
} from "./schema.js";

export const sqlAction: Action<SqlSpec> = {
  schema: sqlSchema,
  check: checkSql,
  isReadOnly: isReadOnlySql,
  facts: () => ({ files: [], programs: [], endpoints: [], credentials: [] }),
  packages: [],
  retries: true,
  runsCode: false,
  isWatched: false,
  bindsValues: ({ query }) => query !== undefined,
  mock: sqlMock,
  tracing: { isInternal: false },
  load: () => import("./run.js"),
  lint: () => import("./lint.js"),
  tooling: () => import("./tooling.js"),
};

function sourceType<Spec extends SqlSourceSpec>(
  own: Pick<SourceType<Spec>, "schema" | "facts" | "packages">,
): SourceType<Spec> {
  return {
    ...own,
    check: checkSqlSource,
    retries: true,
    keepsTokens: false,
    lint: () => import("./lint.js"),
    probe: async (source, call) => (await import("./run.js")).probe(source, call),
  };
}

export const sqliteSource = sourceType({
  schema: sqliteSourceSchema,
  facts: sqliteFacts,
  packages: [{ name: "@photostructure/sqlite", nativeFor: "SQLite" }],
});
export const postgresSource = sourceType<PostgresSourceSpec>({
  schema: postgresSourceSchema,
  facts: serverFacts,
  packages: [{ name: "pg" }],
});
export const mysqlSource = sourceType<MysqlSourceSpec>({
  schema: mysqlSourceSchema,
  facts: serverFacts,
  packages: [{ name: "mysql2" }],
});
