import type mysql from "mysql2";
import { unusable } from "../errors.js";
import type { SqlSource } from "../schema.js";
import { CONNECT_TIMEOUT_MS, type Driver, MOST_PREPARED } from "../session.js";
import { splitTls, type Tls } from "../tls.js";
import { COLLATION, MysqlSession } from "./session.js";

export function mysqlDriver(source: SqlSource, url: string): Driver {
  const options: mysql.ConnectionOptions = {
    connectTimeout: CONNECT_TIMEOUT_MS,
    // Only `init` and fixed text are sent unprepared, and a prepared statement is always a single one.
    multipleStatements: source.init !== undefined,
    charset: COLLATION,
    flags: ["-LOCAL_FILES"],
    maxPreparedStatements: MOST_PREPARED,
    rowsAsArray: true,
    supportBigNumbers: true,
    bigNumberStrings: true,
    dateStrings: true,
    jsonStrings: true,
  };
  return {
    async open() {
      const parsed = URL.parse(url);
      if (!parsed || /%(?![\da-f]{2})/i.test(parsed.username + parsed.password))
        throw unusable(source.name, "its URL is not valid; percent-encode marks in the password");
      const { url: uri, tls } = splitTls(url, source);
      return MysqlSession.open({ ...options, uri, ssl: tls && sslOf(tls) }, source.name);
    },
  };
}

function sslOf({ mode, files }: Tls): mysql.SslOptions | undefined {
  if (mode === "disable") return undefined;
  return { ...files, rejectUnauthorized: mode !== "require", verifyIdentity: mode === "verify-full" };
}
