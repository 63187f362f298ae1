import type { Caller } from "../api/handler.js";
import type { Connection } from "../call/connections.js";
import type { Catalog } from "../operation/catalog.js";
import { Failure } from "../support/failure.js";
import { Watch } from "./watch.js";

const MOST_WATCHES = 1024;

export interface Subscription {
  /** Settles once changes are being noticed. */
  ready: Promise<void>;
  cancel(): void;
}

/** Watches a resource for as long as someone subscribes to it. One caller's subscribers share one watch. */
export class Subscriptions implements Connection {
  private readonly watches = new Map<string, Watch>();

  private constructor(private readonly catalog: Catalog) {}

  static of(catalog: Catalog): Subscriptions {
    return catalog.runtime.connections.get(":subscriptions", () => new Subscriptions(catalog));
  }

  /** Undefined when no resource has this URI. */
  subscribe(uri: string, caller: Caller | undefined, listener: () => void): Subscription | undefined {
    const match = this.catalog.findResource(uri);
    if (!match) return undefined;
    const key = JSON.stringify([uri, caller?.id]);
    if (!this.watches.has(key) && this.watches.size >= MOST_WATCHES) {
      throw new Failure(`The server already watches ${MOST_WATCHES} resources. Unsubscribe from some.`);
    }
    const watch = this.watches.get(key) ?? new Watch(uri, match, caller);
    this.watches.set(key, watch);
    watch.listeners.add(listener);
    const cancel = (): void => {
      if (!watch.listeners.delete(listener) || watch.listeners.size > 0) return;
      watch.stop();
      this.watches.delete(key);
    };
    return { ready: watch.ready, cancel };
  }

  close(): void {
    for (const watch of this.watches.values()) watch.stop();
    this.watches.clear();
  }
}
