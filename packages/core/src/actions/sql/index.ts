import type { Action, SourceType } from "../action.js";
import { checkSql, checkSqlSource, isReadOnlySql } from "./check.js";
import {
  mysqlSourceSchema,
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
  load: () => import("./run.js"),
};

function sourceType<Spec extends SqlSourceSpec>(schema: SourceType<Spec>["schema"]): SourceType<Spec> {
  return {
    schema,
    check: checkSqlSource,
    probe: async (source, call) => (await import("./run.js")).probe(source, call),
  };
}

export const sqliteSource = sourceType(sqliteSourceSchema);
export const postgresSource = sourceType(postgresSourceSchema);
export const mysqlSource = sourceType(mysqlSourceSchema);
