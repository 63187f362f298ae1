// A new action is one folder and one line here, plus one more if it has a source.
import type { SourceType } from "./action.js";
import { commandAction } from "./command/index.js";
import { fileAction, filesSource } from "./file/index.js";
import { handlerAction } from "./handler/index.js";
import { httpAction, httpSource } from "./http/index.js";
import { mcpAction, mcpSource } from "./mcp/index.js";
import { mysqlSource, postgresSource, sqlAction, sqliteSource } from "./sql/index.js";

/** By the key that names them in a manifest. */
export const ACTIONS = {
  http: httpAction,
  sql: sqlAction,
  command: commandAction,
  file: fileAction,
  handler: handlerAction,
  mcp: mcpAction,
};

/** By their `type`. */
export const SOURCE_TYPES = {
  http: httpSource,
  sqlite: sqliteSource,
  postgres: postgresSource,
  mysql: mysqlSource,
  files: filesSource,
  mcp: mcpSource,
};

export const typeOf = ({ type }: { type: string }): SourceType<unknown> =>
  SOURCE_TYPES[type as keyof typeof SOURCE_TYPES] as SourceType<unknown>;
