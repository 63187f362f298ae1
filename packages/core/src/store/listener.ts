import type { Redis } from "ioredis";
import type { Log } from "../support/log.js";
import { messageOf } from "../support/values.js";
import { PING_MS } from "./link.js";
import { retryDelay, type Topology } from "./topology/topology.js";

export interface Hearer {
  hear(text: string): void;
  /** Whatever was published before may have been missed. */
  subscribed(): void;
  lost(): void;
}

/** Stays subscribed to one channel, on a new connection whenever the last has ended. */
export class RedisListener {
  private connection: Redis | undefined;
  private tries = 0;
  private timer: NodeJS.Timeout | undefined;
  private readonly pinger = setInterval(() => this.ping(), PING_MS).unref();
  private isClosed = false;

  constructor(
    private readonly topology: Topology,
    private readonly channel: string,
    private readonly hearer: Hearer,
    private readonly log: Log,
  ) {}

  /** Settles after the first try, whatever came of it. */
  async open(): Promise<void> {
    if (this.isClosed) return;
    const connection = this.topology.newSubscriber();
    this.connection = connection;
    connection
      .on("error", () => {})
      .on("message", (_channel: string, text: string) => this.hearer.hear(text));
    connection.once("end", () => {
      this.hearer.lost();
      if (!this.isClosed) this.timer = setTimeout(() => void this.open(), retryDelay(++this.tries)).unref();
    });
    try {
      await connection.connect();
      this.tries = 0;
      await connection.subscribe(this.channel);
      this.hearer.subscribed();
    } catch (error) {
      if (connection.status === "ready") this.log("warn", `Cannot hear other replicas: ${messageOf(error)}`);
    }
  }

  /** A connection that does not answer in time ends. */
  ping(): void {
    if (this.connection?.status === "ready") this.connection.ping().catch(() => {});
  }

  close(): void {
    this.isClosed = true;
    clearInterval(this.pinger);
    clearTimeout(this.timer);
    this.connection?.disconnect();
  }
}
