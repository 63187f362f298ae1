import type { HttpRequestOptions } from "../../api/sources.js";
import type { Call } from "../../call/call.js";
import { Bytes } from "../../support/bytes.js";
import { Failure } from "../../support/failure.js";
import type { Scope } from "../../template/render.js";
import { readPayload } from "../read-as.js";
import { jsonBody } from "./body.js";
import { Exchange } from "./exchange.js";
import { headersOf } from "./headers.js";
import { payloadOf } from "./message.js";
import { FULL_URL } from "./origin.js";
import type { HttpSource } from "./schema.js";
import { type Entry, pairsOf, percentEncode } from "./styles.js";
import { Upstream } from "./upstream.js";
import { resolveUrl } from "./url.js";

const entriesOf = (fields: object = {}): Entry[] =>
  Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : [{ name, value }]));

/** A handler's request through a source. A full URL counts as a caller's, since it may hold a caller's text. */
export async function request(
  options: HttpRequestOptions,
  source: HttpSource,
  call: Call,
  scope: Scope,
): Promise<unknown> {
  const upstream = new Upstream(source, call.runtime);
  const [address = "", ...inline] = options.url.split("?");
  if (/(^|[/\\])(\.|%2e){2}([/\\]|$)/i.test(address.replace(/[\t\r\n]/g, ""))) {
    throw new Failure('A URL\'s path may not hold "..". Give a name.');
  }
  const query = entriesOf(options.query);
  const url = resolveUrl(address, upstream.url, [
    ...(inline.length > 0 ? [inline.join("?")] : []),
    ...query.flatMap(pairsOf),
  ]);
  const json = jsonBody(options.json);
  const body = json?.data ?? (typeof options.body === "object" ? Buffer.from(options.body) : options.body);
  const headers = {
    ...(json && { "content-type": json.contentType }),
    ...headersOf(entriesOf(options.headers)),
  };
  const method = options.method?.toUpperCase() ?? (body === undefined ? "GET" : "POST");
  const answer = await new Exchange({ method, url, headers, body }, call, {
    source,
    credentials: upstream.credentials(call, scope),
    callerHost: FULL_URL.test(address) && url.origin !== upstream.url?.origin,
    ownNames: query.map(({ name }) => percentEncode(name)),
  }).fetch();
  const { value } = await readPayload(payloadOf(answer.reply, answer.url, call.notices));
  return value instanceof Bytes ? value.data : value;
}
