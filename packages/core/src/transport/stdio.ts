import type { JSONRPCMessage, McpServer } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { LOCAL } from "../call/presented.js";
import type { ListListener, Service } from "../server/service.js";
import type { Subscription } from "../server/subscriptions.js";
import { LineTransport } from "./line-transport.js";
import { watchListened } from "./listening.js";
import { Shortcut } from "./shortcut.js";
import type { Streams } from "./streams.js";

export interface Serving {
  /** Settles when the client has gone, or after `close`. */
  closed: Promise<void>;
  close(): Promise<void>;
}

/** Serves one client, of any protocol revision, over a pair of streams. */
export function serveStreams(service: Service, streams: Streams): Serving {
  const listens = new Map<unknown, Subscription>();
  const changed = new Set<string>();
  const shortcut = new Shortcut(service);
  let server: McpServer | undefined;

  // The SDK copies one notification to every listen that names the URI, so it is sent once for all.
  const announce = (uri: string): void => {
    if (changed.has(uri)) return;
    changed.add(uri);
    queueMicrotask(() => {
      changed.delete(uri);
      server?.server.sendResourceUpdated({ uri }).catch(() => {});
    });
  };

  const announceList: ListListener = (list) =>
    void server?.server.notification({ method: `notifications/${list}/list_changed` }).catch(() => {});
  service.listListeners?.add(announceList);

  const inspect = (message: JSONRPCMessage): boolean | Promise<boolean> => {
    if (!("method" in message)) return true;
    if (message.method === "notifications/cancelled") {
      listens.get(message.params?.requestId)?.cancel();
      listens.delete(message.params?.requestId);
      shortcut.cancel(message.params?.requestId, message.params?.reason);
    }
    if (!("id" in message)) return true;
    if (message.method !== "subscriptions/listen") return !shortcut.take(message);
    const subscription = watchListened(message.params, service.catalog, { presented: LOCAL }, announce);
    listens.get(message.id)?.cancel();
    listens.set(message.id, subscription);
    // Acknowledged only once changes are noticed, so that none is lost in between.
    return subscription.ready.then(() => listens.has(message.id));
  };

  let close = async (): Promise<void> => {};
  const closed = new Promise<void>((resolve) => {
    const transport = new LineTransport(streams, inspect, () => {
      for (const subscription of listens.values()) subscription.cancel();
      service.listListeners?.delete(announceList);
      shortcut.close();
      resolve();
    });
    const createServer = (): McpServer => {
      server = service.createServer();
      shortcut.use(server.server, transport);
      return server;
    };
    ({ close } = serveStdio(createServer, {
      transport,
      onerror: (error) => service.catalog.runtime.log("warn", error.message),
    }));
  });
  return { closed, close };
}
