import { type Server, specTypeSchemas, type Transport } from "@modelcontextprotocol/server";
import { unknownResource } from "./errors.js";
import type { Method, Route } from "./extension.js";
import { callerOf, presentedOf } from "./identity.js";
import { mayAnnounce } from "./reaching.js";
import { resourceAtUri } from "./scopes.js";
import { type Subscription, Subscriptions } from "./subscriptions.js";

/** Each connection's subscriptions, by URI. */
const HELD = new WeakMap<Transport, Map<string, Subscription>>();

const heldBy = ({ transport }: Server): Map<string, Subscription> | undefined =>
  transport && HELD.get(transport);

function cancelAll(held: Map<string, Subscription> | undefined): void {
  for (const subscription of held?.values() ?? []) subscription.cancel();
  held?.clear();
}

/** Keeps a subscription until its connection closes. */
function hold({ transport }: Server, uri: string, subscription: Subscription): void {
  if (!transport) {
    subscription.cancel();
    return;
  }
  const held = HELD.get(transport) ?? new Map<string, Subscription>();
  if (!HELD.has(transport)) {
    const close = transport.onclose;
    transport.onclose = () => {
      cancelAll(held);
      HELD.delete(transport);
      close?.();
    };
    HELD.set(transport, held);
  }
  held.get(uri)?.cancel();
  held.set(uri, subscription);
}

const subscribe: Route = async (request) => {
  const { server } = request;
  const { uri } = request.params(specTypeSchemas.SubscribeRequestParams);
  for (const resource of resourceAtUri({ uri }, request.catalog)) request.authorize(resource);
  const notify = (): void => void server.sendResourceUpdated({ uri }).catch(() => cancelAll(heldBy(server)));
  // Made afresh, since this request's token may name another tenant than the last one's.
  const user = {
    caller: callerOf(request.context),
    presented: presentedOf(request.context, request.catalog.runtime),
  };
  const subscription =
    request.catalog.findResource(uri) && Subscriptions.of(request.catalog).subscribe(uri, user, notify);
  if (!subscription) {
    const answer = await request.passOn();
    if (answer) return answer;
    throw unknownResource(uri, request.namesIn(request.catalog.resources));
  }
  hold(server, uri, subscription);
  await subscription.ready;
  return {};
};

const unsubscribe: Route = async (request) => {
  const { uri } = request.params(specTypeSchemas.UnsubscribeRequestParams);
  const held = heldBy(request.server);
  held?.get(uri)?.cancel();
  return held?.delete(uri) ? {} : ((await request.passOn()) ?? {});
};

/** Of the revisions before protocol 2026-07-28. */
export const SUBSCRIBE_METHODS: Readonly<Record<string, Method>> = {
  "resources/subscribe": {
    namedBy: undefined,
    route: subscribe,
    lasts: true,
    targets: resourceAtUri,
    reachesClient: mayAnnounce,
  },
  "resources/unsubscribe": { namedBy: undefined, route: unsubscribe },
};
