import type { Call, Outcome } from "../../call/call.js";
import { Failure } from "../../support/failure.js";
import { isAbsent } from "../../support/values.js";
import { plural } from "../../support/words.js";
import type { Scope } from "../../template/render.js";
import { compileSelect } from "../../template/select.js";
import { textOf } from "../../template/text.js";
import { readPayload } from "../read-as.js";
import type { Answer, Exchange } from "./exchange.js";
import { headerOf, payloadOf } from "./message.js";
import type { PaginateSpec } from "./schema.js";
import { pairsOf } from "./styles.js";
import { parseHttpUrl, withPairs } from "./url.js";

const DEFAULT_MAX_PAGES = 10;

/** The target of `rel="next"` in a Link header (RFC 8288). */
function nextLink(header: string): string | undefined {
  for (const [, target, parameters = ""] of header.matchAll(/<([^<>]*)>([^<]*)/g)) {
    const [, quoted, bare] = /;\s*rel\s*=\s*(?:"([^"]*)"|([^\s;,]*))/i.exec(parameters) ?? [];
    if ((quoted ?? bare)?.toLowerCase().split(/\s+/).includes("next")) return target;
  }
  return undefined;
}

export function compilePages(
  spec: PaginateSpec,
): (exchange: Exchange, call: Call, scope: Scope) => Promise<Outcome> {
  const { param, maxPages = DEFAULT_MAX_PAGES } = spec;
  const selectItems = compileSelect(spec.items ?? "@");
  const selectNext = spec.next === "link" ? undefined : compileSelect(spec.next);

  const nextUrl = ({ reply, url }: Answer, page: unknown, scope: Scope): URL | undefined => {
    const next = selectNext ? selectNext(page, scope) : nextLink(headerOf(reply, "link") ?? "");
    if (isAbsent(next) || next === "" || next === false) return undefined;
    if (param) return withPairs(url, pairsOf({ name: param, value: next }));
    if (selectNext && (typeof next !== "string" || !/^(https?:|\.{0,2}\/)|\?/i.test(next))) {
      throw new Failure(
        '"paginate.next" gave a cursor, not a URL. Set "paginate.param" to the query parameter that carries it.',
      );
    }
    return parseHttpUrl(textOf(next), url);
  };

  return async (exchange, call, scope) => {
    const pages: unknown[][] = [];
    const visited = new Set<string>();
    let next: URL | undefined;
    do {
      const answer = await exchange.fetch(next);
      const { value: page } = await readPayload(payloadOf(answer.reply, answer.url), "json");
      const items = selectItems(page, scope) ?? [];
      if (!Array.isArray(items)) {
        throw new Failure('A page has no list of items. Set "paginate.items" to where the list is.');
      }
      pages.push(items);
      call.peer.progress(pages.length, undefined, `Fetched ${plural(pages.length, "page")}`);
      visited.add(answer.url.href);
      next = nextUrl(answer, page, scope);
    } while (next && pages.length < maxPages && !visited.has(next.href));
    if (next)
      call.notices.push(
        `Stopped after ${plural(pages.length, "page")}; there may be more results. Narrow the request.`,
      );
    return { value: pages.flat(), mimeType: "application/json" };
  };
}
