import { Failure } from "../../support/failure.js";
import { parseJson } from "../../support/json.js";
import { exactAt, keepIntegers, settle } from "../../support/long-integers.js";
import { type Fields, isFields, own } from "../../support/values.js";
import { writeJson } from "../../support/write-json.js";
import type { Scope } from "../../template/render.js";
import { compileSelect } from "../../template/select.js";
import { selectExactly } from "../../template/select-exactly.js";
import { textOf } from "../../template/text.js";
import type { Answer, PageRequest } from "./exchange.js";
import { nextLink } from "./link.js";
import { urlHeaderOf } from "./message.js";
import { isBlank } from "./page-items.js";
import type { PaginateSpec } from "./schema.js";
import { pairsOf } from "./styles.js";
import { parseHttpUrl, withPairs } from "./url.js";

export interface Page extends Answer {
  data: unknown;
  /** The values of PAGE_VARIABLES. */
  variables: Fields;
}

function withMember(holder: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  if (!isFields(holder)) {
    throw new Failure(
      `The "json" body has no mapping for "${key}" to go in. Set "paginate.param" to the cursor's place.`,
    );
  }
  const copy = keepIntegers(holder, { ...holder, [key]: null });
  return settle(Object.assign(copy, { [key]: withMember(own(holder, key) ?? {}, rest, value) }));
}

/** Makes the request for the page after this one, if there is one. */
export function compileNext(
  spec: PaginateSpec,
): (page: Page, first: PageRequest, scope: Scope) => PageRequest | undefined {
  const { param } = spec;
  const select = spec.next === "link" ? undefined : compileSelect(spec.next, "paginate.next");
  return ({ reply, url, data, variables }, first, scope) => {
    const found = select
      ? selectExactly((page, within) => select(page, within, variables), data, scope)
      : { value: nextLink(urlHeaderOf(reply, "link") ?? "", url) };
    const next = found.value;
    if (isBlank(next)) return undefined;
    if (next === true) {
      throw new Failure(
        `"paginate.next" gave true, not a cursor. Add what to send, as in "${spec.next} && $page + \`1\`" or "${spec.next} && next_cursor".`,
      );
    }
    if (param && spec.in === "json") {
      const sent: unknown = parseJson(String(first.body ?? null));
      return { url: first.url, body: writeJson(withMember(sent, param.split("."), exactAt(found, "value"))) };
    }
    if (param) return { url: withPairs(url, pairsOf({ name: param, value: next })), body: first.body };
    if (select && (typeof next !== "string" || !/^(https?:|\.{0,2}\/)|\?|\.json$/i.test(next))) {
      throw new Failure(
        '"paginate.next" gave a cursor, not a URL. Set "paginate.param" to the parameter that carries it.',
      );
    }
    return { url: parseHttpUrl(textOf(next), url), body: first.body };
  };
}
