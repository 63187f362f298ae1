import { isDeepStrictEqual } from "node:util";
import type { Call, Outcome } from "../../call/call.js";
import type { ReadAs } from "../../spec/fields.js";
import { exactAt, settle } from "../../support/long-integers.js";
import { isFields } from "../../support/values.js";
import { plural } from "../../support/words.js";
import { gather, type Placed, placeAmong } from "../../template/places.js";
import { extendScope, type Scope } from "../../template/render.js";
import { readPayload } from "../read-as.js";
import type { Exchange, PageRequest } from "./exchange.js";
import { payloadOf } from "./message.js";
import { compileNext } from "./next-page.js";
import { compileItems } from "./page-items.js";
import { responseOf } from "./response.js";
import { PAGE_FORMATS, PAGE_VARIABLES, type PaginateSpec } from "./schema.js";

const DEFAULT_MAX_PAGES = 10;

function adviceOnRepeats({ param, in: place }: PaginateSpec, hasBody: boolean): string {
  if (param === undefined) return 'Check "paginate.next".';
  const inBody = hasBody && place === undefined ? ' A cursor that goes in the body needs "in: json".' : "";
  return `Check "paginate.next" and "paginate.param".${inBody}`;
}

export function compilePages(
  spec: PaginateSpec,
  as: ReadAs = "json",
): (exchange: Exchange, call: Call, scope: Scope) => Promise<Outcome> {
  const { maxPages = DEFAULT_MAX_PAGES } = spec;
  const format = PAGE_FORMATS.includes(as) ? as : "json";
  const itemsOf = compileItems(spec.items);
  const nextOf = compileNext(spec);
  // Counting never ends by itself, whereas an upstream's cursor may lead on from an empty page.
  const counts = PAGE_VARIABLES.some((name) => new RegExp(`\\$${name}\\b`).test(spec.next));

  return async (exchange, call, scope) => {
    const pages: unknown[][] = [];
    const contents: unknown[] = [];
    const visited: PageRequest[] = [];
    const finish = (notice?: string): Outcome => {
      if (notice) call.notices.push(notice);
      const items = pages.flatMap((page) =>
        page.map((item, index): Placed => [exactAt(page, index), placeAmong(page, item)]),
      );
      return { value: settle(gather(items)), mimeType: "application/json" };
    };
    const stuck = (what: string): Outcome =>
      finish(
        `${what}, so paging stopped; there may be more results. ${adviceOnRepeats(spec, exchange.first.body !== undefined)}`,
      );
    let request: PageRequest = { url: exchange.first.url, body: exchange.first.body };
    let found = 0;
    for (let number = 1; number <= maxPages; number++) {
      const answer = await exchange.fetch(request);
      // Only `okStatus` lets such a reply through, as for an API that refuses a page past the end.
      if (answer.reply.status >= 300) return finish();
      const { value: data } = await readPayload(payloadOf(answer.reply, answer.url, call.notices), format);
      const seen = extendScope(scope, { response: responseOf(answer.reply) });
      const items = itemsOf(data, { number, found }, call, seen);
      call.peer.progress(number, undefined, `Fetched ${plural(number, "page")}`);
      const isEmpty = items.length === 0;
      if (isEmpty && counts) return finish();
      // Plain values and chosen members may recur by chance, so for those the whole page must be the same.
      const content = isFields(items[0]) && !spec.items?.includes("{") ? items : data;
      const twin = isEmpty ? -1 : contents.findIndex((earlier) => isDeepStrictEqual(earlier, content));
      if (twin !== -1) return stuck(`Page ${number} repeats page ${twin + 1}`);
      contents.push(content);
      pages.push(items);
      found += items.length;
      visited.push({ url: answer.url, body: request.body });
      const variables = { page: number, count: found };
      const next = nextOf({ ...answer, data, variables }, exchange.first, seen);
      if (!next) return finish();
      // Some upstreams mark the end with an empty page that gives the same cursor again.
      if (visited.some(({ url, body }) => url.href === next.url.href && body === next.body))
        return isEmpty ? finish() : stuck(`Page ${number} leads to a page that was already read`);
      request = next;
    }
    return finish(
      `Stopped after ${plural(maxPages, "page")}; there may be more results. Narrow the request.`,
    );
  };
}
