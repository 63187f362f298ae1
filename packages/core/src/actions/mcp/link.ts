// One open connection, and whether the server at its end is still there.
import type { Client, RequestOptions, Transport } from "@modelcontextprotocol/client";
import type { Call } from "../../call/call.js";
import { Roster } from "../../support/roster.js";
import { milliseconds } from "../../support/units.js";
import { readList } from "./lists.js";

/** The call's own timeout is the one that counts. */
export const NO_TIMEOUT = milliseconds("24d");
/** How long a server may stay silent after the timeout of every call that it was given. */
const GRACE_MS = 3000;
/** Some servers drop a ping without a word, so after this long they are asked for their tools. */
const SECOND_QUESTION_MS = 1000;

export interface LinkTransport extends Transport {
  /** Why the connection ended, once it has. */
  ending?: string;
  hasExited?: boolean;
}

export type Send<Result> = (client: Client, options: RequestOptions) => Promise<Result>;

export const ping: Send<unknown> = (client, options) =>
  client.getProtocolEra() === "modern" ? client.discover(options) : client.ping(options);

export class Link {
  /** Set from when a call gives up until the server answers anything or is found frozen. No call is sent meanwhile. */
  doubt: Promise<void> | undefined;
  private endDoubt: (() => void) | undefined;
  /** When each request in flight times out. */
  private readonly deadlines = new Roster<number>();
  private onIdle: (() => void) | undefined;

  constructor(
    readonly client: Client,
    readonly wire: LinkTransport,
    private readonly onFrozen: (link: Link) => void,
  ) {}

  get isOpen(): boolean {
    return this.client.transport !== undefined && !this.wire.hasExited && !this.wire.ending && !this.onIdle;
  }

  async request<Result>(call: Call, send: Send<Result>): Promise<Result> {
    const leave = this.deadlines.add(performance.now() + call.timeLeft());
    try {
      return await send(this.client, {
        signal: call.signal,
        timeout: NO_TIMEOUT,
        onprogress: ({ progress, total, message }) => call.peer.progress(progress, total, message),
      });
    } finally {
      if (call.signal.aborted) this.question();
      else this.endDoubt?.();
      leave();
      if (this.deadlines.size === 0) this.onIdle?.();
    }
  }

  /** Takes no more requests, and lets those in flight end first. */
  retire(onIdle: () => void): void {
    this.onIdle = onIdle;
    if (this.deadlines.size === 0) onIdle();
  }

  /**
   * A server that does one thing at a time answers nothing while it works, so silence counts only once every
   * call that it was given is out of time, also one that was cancelled.
   */
  private question(): void {
    if (this.doubt || !this.isOpen) return;
    const { client } = this;
    const asking = new AbortController();
    const options = { signal: asking.signal, timeout: NO_TIMEOUT };
    const wait = this.deadlines.items().reduce((most, end) => Math.max(most, end - performance.now()), 0);
    const judge = (): void => {
      if (asking.signal.aborted) return;
      this.onFrozen(this);
      end();
    };
    const timers = [
      setTimeout(() => readList(client, "tools/list", options).then(end, end), SECOND_QUESTION_MS),
      // If this process was the one that stood still, an answer is waiting to be read.
      setTimeout(() => setTimeout(judge, 100), Math.min(wait, NO_TIMEOUT) + GRACE_MS),
    ];
    let release: () => void;
    const end = (): void => {
      if (asking.signal.aborted) return;
      asking.abort();
      for (const timer of timers) clearTimeout(timer);
      [this.doubt, this.endDoubt] = [undefined, undefined];
      release();
    };
    this.endDoubt = end;
    this.doubt = new Promise((resolve) => {
      release = resolve;
    });
    ping(client, options).then(end, end);
  }
}
