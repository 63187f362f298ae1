// mysql2 drops some options without a word, and with others it would hand over rows in another shape.
import { isTlsOption, plainName, splitUrl, type UrlOptions } from "../../url.js";

export interface MysqlUrl extends UrlOptions {
  /** With only the options that mysql2 acts on. */
  uri: string;
  /** Options of mysql2's that it does not take from a query. */
  config: Record<string, string | number>;
  /** Statements for each connection, by the option that asks for them. */
  settings: Map<string, string>;
}

const FOR_DRIVER = new Set(
  `ssl socketPath localAddress compress connectAttributes decimalNumbers disableEval enableKeepAlive
  keepAliveInitialDelay insecureAuth enableCleartextPlugin allowPublicKeyRetrieval serverPublicKey password1
  password2 password3 maxAllowedPacket pipelining gracefulEnd trace`.split(/\s+/),
);

/** They ask for what holds anyway. */
const ALREADY_SO =
  /^((charset|characterencoding|encoding)=utf-?8(mb4)?|(supportbignumbers|datestrings|useunicode)=true|multiplestatements=false)$/i;

/** What the address says about each of the options that could say it instead. */
function partsOf(address: string): Map<string, string | undefined> {
  const url = URL.parse(address);
  return new Map([
    ["user", url?.username],
    ["password", url?.password],
    ["host", url?.hostname],
    ["port", url?.port],
    ["database", url?.pathname.slice(1)],
  ]);
}

export function readMysqlUrl(full: string): MysqlUrl {
  const { address, options } = splitUrl(full);
  const parts = partsOf(address);
  const read: MysqlUrl = { uri: "", config: {}, settings: new Map(), ignored: [] };
  const kept = new URLSearchParams();
  for (const [name, value] of options) {
    const plain = plainName(name);
    // A raw + in a query reads as a space, and Go's driver wants quotes.
    const word = value.replace(/^'(.*)'$/, "$1").replace(/^ /, "+");
    if (FOR_DRIVER.has(name)) {
      kept.set(name, value);
    } else if (isTlsOption(name) || ALREADY_SO.test(`${plain}=${value}`)) {
    } else if (/^(unix)?socket(path)?$/.test(plain)) {
      read.config.socketPath = value.replace(/^\((.*)\)$/, "$1");
    } else if (parts.get(name) === "") {
      read.config[name] = value;
    } else if (plain === "connecttimeout" && /^\d{1,6}$/.test(value)) {
      read.config.connectTimeout = Number(value) * (name === "connectTimeout" ? 1 : 1000);
    } else if (/^(charset|(connection)?collation)$/.test(plain) && /^utf8mb4_\w+$/i.test(word)) {
      read.settings.set(name, `set names utf8mb4 collate ${word}`);
    } else if (name === "time_zone" && /^[\w/:+-]+$/.test(word)) {
      read.settings.set(name, `set time_zone = '${/^(utc|z)$/i.test(word) ? "+00:00" : word}'`);
    } else if (name === "sql_mode" && /^[\w,]*$/.test(word)) {
      read.settings.set(name, `set sql_mode = '${word}'`);
    } else {
      read.ignored.push(name);
    }
  }
  return { ...read, uri: kept.size > 0 ? `${address}?${kept}` : address };
}
