// A new engine is one folder and one line here.
import { duckdb } from "./duckdb/index.js";
import { mysql } from "./mysql/index.js";
import { postgres } from "./postgres/index.js";
import { sqlite } from "./sqlite/index.js";

/** By the `type` of their sources. */
export const ENGINES = {
  sqlite,
  postgres,
  mysql,
  duckdb,
};
