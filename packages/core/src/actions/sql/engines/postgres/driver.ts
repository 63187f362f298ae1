import type pg from "pg";
import type { Runtime } from "../../../../call/call.js";
import type { Named } from "../../../../spec/source.js";
import { networkDriver } from "../../network.js";
import { CONNECT_TIMEOUT_MS, type Driver } from "../../session.js";
import { splitTls, type Tls } from "../../tls.js";
import { connect } from "./connect.js";
import type { PostgresSpec } from "./index.js";
import { ParamTypes } from "./param-types.js";
import { PostgresSession } from "./session.js";
import { readPostgresUrl } from "./url.js";

export function postgresDriver(source: Named<PostgresSpec>, fullUrl: string, { log }: Runtime): Driver {
  const paramTypes = new ParamTypes();
  return networkDriver(source.name, fullUrl, log, async (ignore) => {
    const { tls } = splitTls(fullUrl, source);
    const { url, settings, ignored, connectTimeoutMs = CONNECT_TIMEOUT_MS } = readPostgresUrl(fullUrl);
    ignore(ignored);
    const config = {
      connectionString: url,
      ssl: tls && sslOf(tls),
      connectionTimeoutMillis: connectTimeoutMs,
    };
    const { client, hygiene } = await connect({ config, source: source.name, settings, ignore });
    return new PostgresSession(client, hygiene, source.name, paramTypes);
  });
}

function sslOf({ mode, files }: Tls): pg.ClientConfig["ssl"] {
  if (mode === "disable") return false;
  const anyName = mode === "verify-ca" && { checkServerIdentity: () => undefined };
  return { ...files, rejectUnauthorized: mode !== "require", ...anyName };
}
