import { setTimeout as sleep } from "node:timers/promises";
import type { Call, Runtime } from "../../call/call.js";
import { type Fault, Health } from "../../call/health.js";
import { withRetries } from "../../call/retry.js";
import { Failure, unwritten } from "../../support/failure.js";
import { settingOf } from "../auth/setting.js";
import type { KeptSigner } from "../auth/signing.js";
import { parseHttpUrl } from "../http/url.js";
import { Credentials, isSigningFailure } from "./credentials.js";
import { explain, failureIn, isUnknownRequest, serverNamed, statusOf } from "./failures.js";
import { Link, ping, type Send } from "./link.js";
import { Opener } from "./opener.js";
import type { McpSource } from "./schema.js";
import { SseTransport } from "./sse.js";
import { StreamableTransport } from "./streamable.js";

/** A probe gives up soon, which is no reason to hurry a server that it starts. */
const PROBE_OPENS_AS_MS = 30_000;
/** A process that waits for a dead disk outlives even SIGKILL. */
const LONGEST_END_MS = 5000;
const FAREWELL_MS = 1000;

/** One connection to another server, which all calls share, or all of one user's. It opens again after it ends or freezes. */
export class McpUpstream {
  private link: Link | undefined;
  private opening: Promise<Link> | undefined;
  /** A frozen program may hold a lock or a port that the next one needs. */
  private ending: Promise<void> | undefined;
  private readonly opener: Opener;
  private readonly credentials: Credentials | undefined;

  constructor(
    private readonly source: McpSource,
    private readonly runtime: Runtime,
    signer: KeptSigner | undefined,
  ) {
    this.credentials = signer && new Credentials(signer);
    this.opener = new Opener(source, runtime, this.credentials);
  }

  /** A connection for one errand to a server without `auth`. It closes with the runtime. */
  static of(source: McpSource, runtime: Runtime): McpUpstream {
    return runtime.connections.get(
      `:errand ${source.name}`,
      () => new McpUpstream(source, runtime, undefined),
    );
  }

  /** For each call on a connection of one user. */
  async asUser<Result>(call: Call, work: () => Promise<Result>): Promise<Result> {
    this.opener.usersCall = call;
    if (!this.credentials) return work();
    return this.credentials.asUser(call, parseHttpUrl(settingOf(this.source.url, call)), work);
  }

  /** A request that is not `repeatable` is tried again only when it cannot have run, as `delivery` tells at any time. */
  request<Result>(
    call: Call,
    repeatable: boolean,
    send: Send<Result>,
    delivery = { isUnsent: true },
  ): Promise<Result> {
    return withRetries(call, async () => {
      const link = await this.linkFor(call, call.timeLeft());
      delivery.isUnsent = false;
      try {
        return await link.request(call, send);
      } catch (error) {
        call.signal.throwIfAborted();
        const failure = this.failureOf(error, link, repeatable, call);
        delivery.isUnsent = failure.wrote === "no";
        throw failure;
      }
    });
  }

  async probe(call: Call): Promise<void> {
    await this.linkFor(call, PROBE_OPENS_AS_MS);
    await this.request(call, true, (client, options) =>
      ping(client, options).catch((error: unknown) => {
        // A server that says it has no ping is up.
        if (!isUnknownRequest(error)) throw error;
      }),
    );
  }

  close(): Promise<void> {
    return this.opener.close();
  }

  /** Closes, and first tells the other server, which would otherwise keep a session for every user who ever came. */
  async leave(): Promise<void> {
    const wire = this.link?.isOpen ? this.link.wire : undefined;
    if (wire instanceof StreamableTransport)
      await Promise.race([
        wire.terminateSession().catch(() => {}),
        sleep(FAREWELL_MS, undefined, { ref: false }),
      ]);
    await this.close();
  }

  private async linkFor(call: Call, timeoutMs: number): Promise<Link> {
    if (this.credentials) this.credentials.call = call;
    while (this.link?.doubt) await this.link.doubt;
    call.halt.throwIfStopped();
    if (this.link?.isOpen) return this.link;
    this.opening ??= this.open(timeoutMs).finally(() => {
      this.opening = undefined;
    });
    const link = await this.opening;
    call.halt.throwIfStopped();
    if (link.isOpen) return link;
    const reason = link.wire.ending ?? "it exited as soon as it had started.";
    throw unwritten(new Failure(`${serverNamed(this.source.name)} failed: ${reason}`, "unavailable"));
  }

  private async open(timeoutMs: number): Promise<Link> {
    await this.ending;
    const { client, wire } = await this.opener.open(timeoutMs);
    if (this.ending) this.tellHealth(null);
    this.ending = undefined;
    this.link = new Link(client, wire, (link) => this.replace(link));
    return this.link;
  }

  private replace({ wire }: Link): void {
    wire.ending ??= "it stopped answering.";
    this.tellHealth({
      reason: `It stopped answering, so ${this.source.run ? "its program" : "the connection"} is replaced.`,
      isUnreachable: true,
    });
    this.ending = Promise.race([this.opener.end(wire), sleep(LONGEST_END_MS, undefined, { ref: false })]);
  }

  private tellHealth(fault: Fault | null): void {
    Health.of(this.runtime, this.source.name)?.admitProbe()(fault);
  }

  private failureOf(error: unknown, link: Link, repeatable: boolean, call: Call): Failure {
    const known = failureIn(error);
    if (known && isSigningFailure(known)) return known;
    const { wire } = link;
    const hasSession = wire.sessionId !== undefined || wire instanceof SseTransport;
    const sessionEnded = hasSession && [400, 404].includes(statusOf(error) ?? 0);
    const isGone = sessionEnded || known?.wrote === "no";
    if (isGone) link.retire(() => void this.opener.end(wire));
    const { secrets } = call.runtime;
    const mayRepeat = repeatable || isGone;
    return explain(error, { source: this.source, secrets, ending: wire.ending, mayRepeat });
  }
}
