// mysql2 ignores the TLS options of other clients, and would then connect in the clear.
import type mysql from "mysql2";
import { own } from "../../../support/values.js";
import { unusable } from "../errors.js";

const VERIFIED = { rejectUnauthorized: true, verifyIdentity: true };

/** By MySQL's names, and by PostgreSQL's, which hosted databases also write. */
const MODES: Readonly<Record<string, mysql.SslOptions | false>> = {
  disabled: false,
  disable: false,
  required: { rejectUnauthorized: false },
  require: { rejectUnauthorized: false },
  verify_ca: { rejectUnauthorized: true },
  verify_identity: VERIFIED,
  verify_full: VERIFIED,
};

export function readUrl(text: string, source: string): Pick<mysql.ConnectionOptions, "uri" | "ssl"> {
  const url = URL.parse(text);
  if (!url || /%(?![\da-f]{2})/i.test(url.username + url.password))
    throw unusable(source, "its URL is not valid; percent-encode marks in the password");
  let ssl: mysql.SslOptions | undefined;
  for (const [name, value] of [...url.searchParams]) {
    if (!/ssl|tls/i.test(name) || (name === "ssl" && value !== "true")) continue;
    const isMode = /^ssl[-_]?mode$/i.test(name);
    const mode =
      name === "ssl" ? VERIFIED : isMode ? own(MODES, value.toLowerCase().replace("-", "_")) : undefined;
    if (mode === undefined) {
      throw unusable(
        source,
        `its URL's "${name}" is not understood; write ssl-mode=VERIFY_IDENTITY, VERIFY_CA, REQUIRED or DISABLED`,
      );
    }
    // A copy, since mysql2 writes to it.
    ssl = mode ? { ...(mode as mysql.SslOptions) } : undefined;
    url.searchParams.delete(name);
  }
  return { uri: url.href, ssl };
}
