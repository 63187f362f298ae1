import type mysql from "mysql2";
import type { SqlSource } from "../schema.js";
import { CONNECT_TIMEOUT_MS, type Driver, MOST_PREPARED } from "../session.js";
import { COLLATION, MysqlSession } from "./session.js";
import { readUrl } from "./url.js";

export function mysqlDriver({ name, init }: SqlSource, url: string): Driver {
  const options: mysql.ConnectionOptions = {
    connectTimeout: CONNECT_TIMEOUT_MS,
    // Only `init` and fixed text are sent unprepared, and a prepared statement is always a single one.
    multipleStatements: init !== undefined,
    charset: COLLATION,
    flags: ["-LOCAL_FILES"],
    maxPreparedStatements: MOST_PREPARED,
    rowsAsArray: true,
    supportBigNumbers: true,
    bigNumberStrings: true,
    dateStrings: true,
    jsonStrings: true,
  };
  return { open: async () => MysqlSession.open({ ...readUrl(url, name), ...options }, name) };
}
