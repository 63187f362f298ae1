import { randomUUID } from "node:crypto";
import { LRUCache } from "lru-cache";
import { own } from "../support/values.js";
import { PING_MS } from "./link.js";
import type { Hearer } from "./listener.js";
import { Spent } from "./spent.js";
import type { ResourceChange } from "./store.js";
import { PATIENCE_MS } from "./topology/topology.js";

/** How long a connection can be dead before that is noticed. */
const UNNOTICED_MS = PING_MS + PATIENCE_MS;
const MOST_CHANGES = 1024;
const KEYS_PER_MESSAGE = 1000;

const nameOf = ({ viewer, uri }: ResourceChange): string => `${viewer} ${uri}`;

/**
 * What replicas tell one another: changes, and spent keys, which each remembers in case Redis forgets.
 * Redis keeps no messages, so one that starts or was cut off repeats its own and asks the others for theirs.
 */
export class News implements Hearer {
  private readonly replica = randomUUID();
  private readonly spent = new Spent();
  /** Those that were noticed here, until a later one is heard of. */
  private readonly changes = new LRUCache<string, { change: ResourceChange; at: number }>({
    max: MOST_CHANGES,
  });
  private readonly lostAt: { hearing?: number; sending?: number } = {};

  constructor(
    private readonly publish: (text: string) => void,
    private readonly heard: (change: ResourceChange) => void,
  ) {}

  changed(change: ResourceChange): void {
    this.changes.set(nameOf(change), { change, at: Date.now() });
    this.send(change);
  }

  /** Returns whether the key is new, as far as this replica has heard. */
  spend(key: string, lifeMs: number): boolean {
    return this.spent.add(key, lifeMs);
  }

  tellSpent(key: string, lifeMs: number): void {
    this.send({ spent: [[key, lifeMs]] });
  }

  hear(text: string): void {
    const message = parse(text);
    if (own(message, "from") === this.replica) return;
    const [uri, spent, missedMs] = ["uri", "spent", "missedMs"].map((name) => own(message, name));
    if (typeof missedMs === "number") this.repeat(missedMs);
    for (const entry of Array.isArray(spent) ? spent : [])
      if (typeof entry?.[0] === "string" && typeof entry[1] === "number") this.spent.add(entry[0], entry[1]);
    if (typeof uri !== "string") return;
    this.changes.delete(nameOf(message as ResourceChange));
    this.heard(message as ResourceChange);
  }

  lost(way: "hearing" | "sending" = "hearing"): void {
    this.lostAt[way] ??= Date.now();
  }

  subscribed(): void {
    this.regained("hearing");
  }

  regained(way: "hearing" | "sending"): void {
    const since = Math.min(...Object.values(this.lostAt));
    const missedMs = Math.max(0, Date.now() - since + UNNOTICED_MS);
    delete this.lostAt[way];
    this.repeat(missedMs);
    this.send({ missedMs });
  }

  private repeat(lastMs: number): void {
    for (const { change, at } of this.changes.values()) if (Date.now() - at < lastMs) this.send(change);
    const spent = this.spent.all();
    while (spent.length > 0) this.send({ spent: spent.splice(0, KEYS_PER_MESSAGE) });
  }

  private send(message: object): void {
    this.publish(JSON.stringify({ ...message, from: this.replica }));
  }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
