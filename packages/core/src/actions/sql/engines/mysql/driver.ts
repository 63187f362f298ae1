import type mysql from "mysql2";
import type { Runtime } from "../../../../call/call.js";
import type { Named } from "../../../../spec/source.js";
import { unusable } from "../../errors.js";
import { networkDriver } from "../../network.js";
import { CONNECT_TIMEOUT_MS, type Driver, MOST_PREPARED } from "../../session.js";
import { splitTls, type Tls } from "../../tls.js";
import { BAD_ESCAPE } from "../../url.js";
import { ServerCatalog } from "./catalog.js";
import type { MysqlSpec } from "./index.js";
import { MysqlSession } from "./session.js";
import { readMysqlUrl } from "./url.js";

/** Hosted databases write mysql2's own option, as JSON. */
const isOwnTlsOption = (name: string, value: string): boolean => name === "ssl" && value.startsWith("{");

export function mysqlDriver(source: Named<MysqlSpec>, url: string, { log }: Runtime): Driver {
  const options: mysql.ConnectionOptions = {
    connectTimeout: CONNECT_TIMEOUT_MS,
    // Only `init` and fixed text are sent unprepared, and a prepared statement is always a single one.
    multipleStatements: source.init !== undefined,
    charset: "utf8mb4_general_ci",
    flags: ["-LOCAL_FILES"],
    maxPreparedStatements: MOST_PREPARED,
    rowsAsArray: true,
    supportBigNumbers: true,
    bigNumberStrings: true,
    dateStrings: true,
    jsonStrings: true,
  };
  const catalog = new ServerCatalog();
  return networkDriver(source.name, url, log, async (ignore) => {
    const parsed = URL.parse(url);
    if (!parsed || /%(?![\da-f]{2})/i.test(parsed.username + parsed.password))
      throw unusable(source.name, BAD_ESCAPE);
    const { url: plain, tls } = splitTls(url, source, isOwnTlsOption);
    const { uri, config, settings, ignored } = readMysqlUrl(plain);
    ignore(ignored);
    return MysqlSession.open(
      { ...options, ...config, uri, ssl: tls && sslOf(tls) },
      source.name,
      catalog,
      settings,
      ignore,
    );
  });
}

function sslOf({ mode, files }: Tls): mysql.SslOptions | undefined {
  if (mode === "disable") return undefined;
  return { ...files, rejectUnauthorized: mode !== "require", verifyIdentity: mode === "verify-full" };
}
