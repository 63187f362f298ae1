import { type Server, specTypeSchemas } from "@modelcontextprotocol/server";
import { unknownResource } from "./errors.js";
import { callerOf } from "./identity.js";
import type { Route } from "./request.js";
import { targetsOf } from "./scopes.js";
import { type Subscription, Subscriptions } from "./subscriptions.js";

/** `resources/subscribe` and `resources/unsubscribe` of the revisions before 2026-07-28, for one connection. */
export function subscribeRoutes(server: Server): Record<string, Route> {
  const held = new Map<string, Subscription>();
  const cancelAll = (): void => {
    for (const subscription of held.values()) subscription.cancel();
    held.clear();
  };
  const cancelOnClose = (): void => {
    const { transport } = server;
    const close = transport?.onclose;
    if (!transport) return;
    transport.onclose = () => {
      cancelAll();
      close?.();
    };
  };
  let hooked: unknown;

  return {
    async "resources/subscribe"(request) {
      const { uri } = request.params(specTypeSchemas.SubscribeRequestParams);
      for (const resource of targetsOf(request.message, request.catalog)) request.authorize(resource);
      const notify = (): void => void server.sendResourceUpdated({ uri }).catch(cancelAll);
      // Made afresh, since this request's token may name another tenant than the last one's.
      const subscription = Subscriptions.of(request.catalog).subscribe(
        uri,
        callerOf(request.context),
        notify,
      );
      if (!subscription) {
        const answer = await request.passOn();
        if (answer) return answer;
        throw unknownResource(uri, request.namesIn(request.catalog.resources));
      }
      if (hooked !== server.transport) cancelOnClose();
      hooked = server.transport;
      held.get(uri)?.cancel();
      held.set(uri, subscription);
      await subscription.ready;
      return {};
    },

    async "resources/unsubscribe"(request) {
      const { uri } = request.params(specTypeSchemas.UnsubscribeRequestParams);
      held.get(uri)?.cancel();
      return held.delete(uri) ? {} : ((await request.passOn()) ?? {});
    },
  };
}
