// node-postgres drops the options that it does not know, those of psql and of ORMs among them.
import { own } from "../../../../support/values.js";
import { isTlsOption, plainName, splitUrl, type UrlOptions } from "../../url.js";
import type { Setting } from "./settings.js";

export interface PostgresUrl extends UrlOptions {
  /** With only the options that node-postgres acts on. */
  url: string;
  /** What to set on each connection, by the option that asks for it. */
  settings: Map<string, Setting>;
  connectTimeoutMs?: number;
}

/** By plain name, node-postgres' own. */
const FOR_DRIVER: Readonly<Record<string, string>> = {
  host: "host",
  port: "port",
  user: "user",
  password: "password",
  options: "options",
  replication: "replication",
  applicationname: "application_name",
  fallbackapplicationname: "fallback_application_name",
  querytimeout: "query_timeout",
};

/** By plain name, the server's. node-postgres would read a timeout of 5s as 5 ms. */
const SETTINGS: Readonly<Record<string, string>> = {
  searchpath: "search_path",
  currentschema: "search_path",
  schemasearchpath: "search_path",
  schema: "search_path",
  timezone: "timezone",
  statementtimeout: "statement_timeout",
  locktimeout: "lock_timeout",
  idleintransactionsessiontimeout: "idle_in_transaction_session_timeout",
};

/** Prisma's `schema` is one name, with its case. */
const asName = (text: string): string => (/[,"]/.test(text) ? text : `"${text}"`);

/** The server would take +05:00 for five hours west, as POSIX does. A raw + in a query reads as a space. */
function asZone(text: string): string {
  const [, sign, hours, minutes] = /^([ +-])(\d\d):(\d\d)$/.exec(text) ?? [];
  if (!sign) return text;
  return sign === "-"
    ? `<-${hours}${minutes}>+${hours}:${minutes}`
    : `<+${hours}${minutes}>-${hours}:${minutes}`;
}

export function readPostgresUrl(full: string): PostgresUrl {
  let { address, options } = splitUrl(full);
  const read: PostgresUrl = { url: "", settings: new Map(), ignored: [] };
  const kept = new URLSearchParams();
  for (const [name, value] of options) {
    const plain = plainName(name);
    const [known, setting] = [own(FOR_DRIVER, plain), own(SETTINGS, plain)];
    if (isTlsOption(name) || (plain === "clientencoding" && /^utf-?8$/i.test(value))) continue;
    if (known) {
      kept.set(String(known), value);
    } else if (setting && value !== "") {
      const text = plain === "schema" ? asName(value) : plain === "timezone" ? asZone(value) : value;
      read.settings.set(name, [String(setting), text]);
    } else if (plain === "dbname" && /^[^/?#]+$/.test(value)) {
      address = address.replace(/(\/\/[^/]*).*/, (_, host) => `${host}/${encodeURI(value)}`);
    } else if (plain === "connecttimeout" && /^\d{1,6}$/.test(value)) {
      read.connectTimeoutMs = Number(value) * 1000;
    } else {
      read.ignored.push(name);
    }
  }
  return { ...read, url: kept.size > 0 ? `${address}?${kept}` : address };
}
