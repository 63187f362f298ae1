import { Cluster, Redis, type RedisOptions, ReplyError } from "ioredis";
import type { RedisGroup, RedisNode } from "../../support/redis-url.js";
import { messageOf } from "../../support/values.js";
import { diagnose } from "./diagnose.js";
import { nodeAt, tlsAmong } from "./tls.js";
import { IMPATIENT, PATIENCE_MS, retryDelay, type Topology } from "./topology.js";

export class ClusterTopology implements Topology {
  readonly commands: Cluster;
  readonly database = 0;
  private readonly options: RedisOptions;
  private isWhole = false;
  private subscribers = 0;

  constructor(private readonly group: RedisGroup) {
    this.options = { ...IMPATIENT, ...group.login };
    this.commands = new Cluster(
      group.seeds.map((seed) => this.reach(seed)),
      {
        lazyConnect: true,
        redisOptions: this.options,
        natMap: (key) => this.reach(nodeAt(key)),
        // By default a seed is replaced by its address, and one whose name is gone spoils all the others.
        dnsLookup: (host, done) => done(null, host),
        clusterRetryStrategy: retryDelay,
        slotsRefreshTimeout: 2 * PATIENCE_MS,
        retryDelayOnFailover: 0,
        retryDelayOnClusterDown: 0,
      },
    );
  }

  get isReachable(): boolean {
    return this.isWhole && this.commands.status === "ready";
  }

  /** What is published on one node reaches all. ioredis's own subscriber cannot be pinged, so it would not notice a frozen one. */
  newSubscriber(): Redis {
    const nodes = this.nodes();
    const node = nodes[this.subscribers++ % nodes.length] as RedisNode;
    return new Redis({ ...this.options, ...this.reach(node), retryStrategy: null });
  }

  async check(): Promise<void> {
    const { commands } = this;
    if (commands.status !== "ready") throw new Error("the cluster is not ready");
    if (!this.isWhole) {
      const error = await new Promise((done) => commands.refreshSlotsCache(done));
      // Every known node is gone, but the seeds' names may lead to new ones.
      if (error && commands.status === "ready") commands.disconnect(true);
      if (error) throw error;
    }
    const nodes = commands.nodes("master");
    if (nodes.length < this.primaries().length) throw new Error("a primary of the cluster is away");
    await Promise.all(nodes.map((node) => node.ping()));
    this.isWhole = true;
  }

  failed(error: unknown): void {
    if (!(error instanceof ReplyError) || messageOf(error).startsWith("CLUSTERDOWN")) this.isWhole = false;
  }

  async explain(error: unknown): Promise<unknown> {
    const cause = (error as { lastNodeError?: unknown }).lastNodeError ?? error;
    if (cause instanceof ReplyError) return cause;
    const nodes = this.nodes().map((node) => ({ ...this.options, ...this.reach(node) }));
    return (await diagnose(nodes)) ?? cause;
  }

  private nodes(): readonly RedisNode[] {
    const known = this.commands.status === "ready" ? this.primaries() : [];
    return known.length > 0 ? known : this.group.seeds;
  }

  private primaries(): RedisNode[] {
    const keys = new Set(this.commands.slots.map(([primary]) => primary));
    return [...keys].filter((key) => key !== undefined).map(nodeAt);
  }

  private reach(node: RedisNode): RedisNode & Pick<RedisOptions, "tls"> {
    const { isSecure, seeds } = this.group;
    return { ...node, ...(isSecure && { tls: tlsAmong(seeds, node.host) }) };
  }
}
