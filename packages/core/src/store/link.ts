import type { Log } from "../support/log.js";
import { isRedisGroup, readRedisGroup } from "../support/redis-url.js";
import { messageOf, own } from "../support/values.js";
import { ClusterTopology } from "./topology/cluster.js";
import { sentinels, single } from "./topology/primary.js";
import type { Topology } from "./topology/topology.js";

/** Finds out that an idle connection has died. */
export const PING_MS = 10_000;
const PING_WHILE_AWAY_MS = 500;

const HINTS: readonly [RegExp, string][] = [
  [/^MOVED /, "this is a node of a cluster, so start the URL with redis+cluster://"],
  [/unknown command .set./i, "if this is a sentinel, start the URL with redis+sentinel://"],
  [/cluster support disabled/, "start the URL with redis://"],
];

function reasonOf(cause: unknown): string {
  const said = messageOf(cause) || String(own(cause, "code"));
  const hint = HINTS.find(([pattern]) => pattern.test(said))?.[1];
  return hint ? `${said.trim()}; ${hint}` : said;
}

function topologyOf(url: string): Topology {
  if (!isRedisGroup(url)) return single(url);
  const group = readRedisGroup(url);
  if ("fault" in group) throw new Error(`"store" must be ${group.fault}.`);
  const { sentinel } = group;
  return sentinel ? sentinels({ ...group, sentinel }) : new ClusterTopology(group);
}

/** The way to Redis, and whether it works. An outage is one line in the log when it starts, and one when it ends. */
export class RedisLink {
  isUp = true;
  readonly topology: Topology;
  onDown = (): void => {};
  onBack = (): void => {};
  private timer: NodeJS.Timeout | undefined;
  private pinging: Promise<void> | undefined;
  /** Keeps the lines in order while a cause is being found. */
  private logged = Promise.resolve();
  private isClosed = false;

  constructor(
    url: string,
    private readonly pingKey: string,
    private readonly log: Log,
  ) {
    this.topology = topologyOf(url);
  }

  /** Settles after the first try, whatever came of it. */
  async open(): Promise<void> {
    const { commands } = this.topology;
    commands.on("ready", () => void this.ping());
    commands.on("error", (error: unknown) => this.wentDown(error));
    commands.on("close", () => this.wentDown("the connection closed"));
    // While no sentinel answers, `connect` goes on trying.
    const failed = new Promise((resolve) => commands.once("error", resolve));
    await Promise.race([commands.connect().catch((error: unknown) => this.wentDown(error)), failed]);
    await this.ping();
    await this.logged;
  }

  /** Undefined when Redis did not answer. */
  async ask<Answer>(send: (redis: Topology["commands"]) => Promise<Answer>): Promise<Answer | undefined> {
    if (!this.topology.isReachable) return undefined;
    try {
      return await send(this.topology.commands);
    } catch (error) {
      this.wentDown(error);
      return undefined;
    }
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    this.topology.commands.disconnect();
  }

  private ping(): Promise<void> {
    this.pinging ??= this.write()
      .then(
        () => this.wentUp(),
        (error: unknown) => this.wentDown(error),
      )
      .finally(() => {
        this.pinging = undefined;
        this.planPing();
      });
    return this.pinging;
  }

  /** A Redis that is full or read-only still answers PING. */
  private async write(): Promise<void> {
    await this.topology.check?.();
    await this.topology.commands.set(this.pingKey, "", "PX", PING_MS);
  }

  private planPing(): void {
    clearTimeout(this.timer);
    if (this.isClosed) return;
    this.timer = setTimeout(
      () => void this.ping(),
      this.topology.isReachable ? PING_MS : PING_WHILE_AWAY_MS,
    ).unref();
  }

  private wentDown(error: unknown): void {
    this.topology.failed?.(error);
    if (!this.isUp || this.isClosed) return;
    this.isUp = false;
    this.logged = this.logged.then(async () => {
      const reason = reasonOf((await this.topology.explain?.(error)) ?? error);
      this.log(
        "warn",
        `Redis is not usable (${reason}). Until it is, the cache is bypassed and rate limits count per replica.`,
      );
    });
    this.planPing();
    this.onDown();
  }

  private wentUp(): void {
    if (this.isUp || this.isClosed || !this.topology.isReachable) return;
    this.isUp = true;
    this.logged = this.logged.then(() =>
      this.log("info", "Redis is back. The cache and the rate limits are shared again."),
    );
    this.onBack();
  }
}
