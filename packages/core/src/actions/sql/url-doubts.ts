import { own } from "../../support/values.js";
import { readMysqlUrl } from "./mysql/url.js";
import { readPostgresUrl } from "./postgres/url.js";
import { ignoredOption, suspectedFault, type UrlOptions, urlFault } from "./url.js";

const READERS = { postgres: readPostgresUrl, mysql: readMysqlUrl };
/** Stands for a placeholder. It will do as a port, too. */
const FILLER = "1";

/** What is amiss in a source's URL as its manifest has it, placeholders and all. Loads no driver. */
export function urlDoubts(type: string, written: string): string[] {
  const read = own(READERS, type) as ((url: string) => UrlOptions) | undefined;
  if (!read) return [];
  const url = written.replace(/\{\{.*?\}\}/g, FILLER);
  const fault = written.startsWith("{{") ? undefined : (urlFault(url) ?? suspectedFault(url));
  if (fault) return [`The source may not open: ${fault}.`];
  const unfilled = written.replace(/(?<=[?&])[^&=]*(=[^&]*)?\{\{.*?\}\}[^&]*/g, "");
  return read(unfilled.replace(/\{\{.*?\}\}/g, FILLER)).ignored.map(ignoredOption);
}
