import { mapValues } from "../../support/values.js";
import type { Action, SourceType } from "../action.js";
import { checkSql, checkSqlSource, isReadOnlySql } from "./check.js";
import type { SqlEngine } from "./engine.js";
import { ENGINES } from "./engines/index.js";
import { harmsOf } from "./harms.js";
import { sqlMock } from "./mock.js";
import { type SqlSpec, sqlSchema } from "./schema.js";
import type { EngineName, SpecOf, SqlSourceSpec } from "./source.js";

export const sqlAction: Action<SqlSpec> = {
  schema: sqlSchema,
  check: checkSql,
  isReadOnly: isReadOnlySql,
  harms: harmsOf,
  facts: () => ({ files: [], programs: [], endpoints: [], credentials: [] }),
  packages: [],
  retries: true,
  runsCode: false,
  isWatched: false,
  bindsValues: ({ query }) => query !== undefined,
  isCacheable: () => true,
  mock: sqlMock,
  tracing: { isInternal: false },
  load: () => import("./run.js"),
  lint: () => import("./lint.js"),
  tooling: () => import("./tooling.js"),
};

const sourceTypeOf = ({
  schema,
  facts,
  packages,
  lint,
}: SqlEngine<SqlSourceSpec>): SourceType<SqlSourceSpec> => ({
  schema,
  facts,
  packages,
  lint,
  check: checkSqlSource,
  retries: true,
  keepsTokens: false,
  probe: async (source, call) => (await import("./run.js")).probe(source, call),
});

/** One for each engine. */
export const sqlSources = mapValues(ENGINES, sourceTypeOf) as {
  [Name in EngineName]: SourceType<SpecOf<Name>>;
};
