// The way to the server: an http source's URL, credentials and guards.
import type { Call, Runtime } from "../../call/call.js";
import { fittingSources } from "../../spec/source.js";
import { parseTemplate } from "../../template/parse.js";
import { renderParts, type Scope } from "../../template/render.js";
import { Exchange, type Protocol } from "../http/exchange.js";
import { urlShape } from "../http/origin.js";
import type { HttpSource } from "../http/schema.js";
import { Upstream } from "../http/upstream.js";
import { nameOfPair, renderUrl, resolveUrl } from "../http/url.js";
import type { GraphqlSpec } from "./schema.js";

/** As GraphQL over HTTP asks of a client that does not know its server. */
const ACCEPT = "application/graphql-response+json, application/json;q=0.9";

/** The exchange's first request has no body. Each fetch gives one. */
export function compileEndpoint(
  { url = "", source: name }: GraphqlSpec,
  runtime: Runtime,
): (call: Call, scope: Scope, protocol: Protocol) => Promise<Exchange> {
  const template = parseTemplate(url);
  const isOwnUrl = name === undefined && urlShape(template).full;
  const source = isOwnUrl ? undefined : fittingSources<HttpSource>(runtime.sources, ["http"], name)[0];
  const upstream = source && new Upstream(source, runtime);
  return async (call, scope, protocol) => {
    const { address, pairs, callerHost } = renderUrl(renderParts(template, scope), undefined);
    const target = resolveUrl(address, upstream?.url, pairs);
    const credentials = await upstream?.credentials(call, scope);
    const hasAccept = target.origin === credentials?.origin && "accept" in credentials.headers;
    const headers = { "content-type": "application/json", ...(!hasAccept && { accept: ACCEPT }) };
    const options = { source, credentials, callerHost, ownNames: pairs.map(nameOfPair), protocol };
    return new Exchange({ method: "POST", url: target, headers }, call, options);
  };
}
