import { dirname } from "node:path";
import {
  Client,
  ProtocolError,
  type RequestOptions,
  SdkHttpError,
  SseError,
  type Transport,
} from "@modelcontextprotocol/client";
import type { Call, Runtime } from "../../call/call.js";
import type { Connection } from "../../call/connections.js";
import { TransientFailure, withRetries } from "../../call/retry.js";
import { envScope } from "../../call/scope.js";
import { Failure, type FailureKind } from "../../support/failure.js";
import { milliseconds } from "../../support/units.js";
import { codeOf, messageOf, own } from "../../support/values.js";
import { shorten } from "../../support/words.js";
import { compileText } from "../../template/structure.js";
import { textOf } from "../../template/text.js";
import { compileLaunch } from "../command/launch.js";
import { headersOf } from "../http/headers.js";
import { compileEntries } from "../http/styles.js";
import { parseHttpUrl } from "../http/url.js";
import { DEFAULT_MAX_BYTES } from "../limit.js";
import { fetchThrough } from "./fetch.js";
import { BROKEN_STREAM, NO_ANSWER } from "./messages.js";
import type { McpSource } from "./schema.js";
import { SseTransport } from "./sse.js";
import { ChildTransport } from "./stdio.js";
import { StreamableTransport } from "./streamable.js";

interface Link {
  client: Client;
  transport: Transport;
}

/** The call's own timeout is the one that counts. */
const NO_TIMEOUT = milliseconds("24d");
const RESOURCE_NOT_FOUND = -32002;

const statusOf = (error: unknown): number | undefined =>
  error instanceof SdkHttpError ? error.status : error instanceof SseError ? error.code : undefined;

/** The Failure that the SDK may have wrapped in errors of its own. */
function failureIn(error: unknown): Failure | undefined {
  if (error === undefined || error instanceof Failure) return error;
  return failureIn(own(error, "cause") ?? own(own(error, "data"), "cause"));
}

/** Whether an opening was answered by something else, such as a page or a REST API. */
function isNotMcp(error: unknown): boolean {
  if (error instanceof ProtocolError) return error.code === NO_ANSWER;
  if (failureIn(error)) return false;
  const status = statusOf(error);
  return status === undefined
    ? !(error instanceof SseError)
    : status < 500 && ![401, 403, 429].includes(status);
}

/** One connection to another server, which all calls share. It opens again after it ends. */
export class Upstream implements Connection {
  private link: Promise<Link> | undefined;
  private readonly transports = new Set<Transport>();
  private closed = false;

  private constructor(
    private readonly source: McpSource,
    private readonly runtime: Runtime,
  ) {}

  static of(source: McpSource, runtime: Runtime): Upstream {
    return runtime.connections.get(source.name, () => new Upstream(source, runtime));
  }

  /** A request that is not `repeatable` is tried again only when it cannot have run. */
  request<Result>(
    call: Call,
    repeatable: boolean,
    send: (client: Client, options: RequestOptions) => Promise<Result>,
  ): Promise<Result> {
    return withRetries(call, async () => {
      this.link ??= this.connect();
      const opening = this.link;
      const forget = (): void => {
        if (this.link === opening) this.link = undefined;
      };
      const { client, transport } = await opening.catch((error: unknown) => {
        forget();
        throw error;
      });
      client.onclose = () => {
        forget();
        this.transports.delete(transport);
      };
      try {
        return await send(client, {
          signal: call.signal,
          timeout: NO_TIMEOUT,
          onprogress: ({ progress, total, message }) => call.peer.progress(progress, total, message),
        });
      } catch (error) {
        call.signal.throwIfAborted();
        const sessionEnded = transport.sessionId !== undefined && [400, 404].includes(statusOf(error) ?? 0);
        const refused = codeOf(failureIn(error)?.cause) === "ECONNREFUSED";
        if (sessionEnded || refused || !client.transport) {
          forget();
          void this.end(transport);
        }
        throw this.explain(error, transport, repeatable || sessionEnded || refused);
      }
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.transports].map((transport) => this.end(transport)));
  }

  private async end(transport: Transport): Promise<void> {
    await transport.close().catch(() => {});
    this.transports.delete(transport);
  }

  private connect(): Promise<Link> {
    const { source, runtime } = this;
    const { run, maxBytes = DEFAULT_MAX_BYTES } = source;
    const scope = envScope(runtime);
    if (run) {
      const launch = compileLaunch({ ...source, run }, { dir: dirname(source.definedIn) })(scope);
      const open = (): Transport => new ChildTransport(launch, maxBytes, runtime);
      // An older program may exit or hang at a newer opening, while a newer one answers an older opening plainly.
      return this.open(open(), "legacy", (error) =>
        error instanceof ProtocolError ? this.open(open(), "auto") : undefined,
      );
    }
    const url = parseHttpUrl(compileText(source.url ?? "")(scope));
    const options = {
      requestInit: { headers: headersOf(compileEntries(source.headers)(scope)) },
      fetch: fetchThrough(runtime, maxBytes),
    };
    return this.open(new StreamableTransport(url, options), "auto", (error) =>
      [404, 405].includes(statusOf(error) ?? 0)
        ? this.open(new SseTransport(url, options), "legacy")
        : undefined,
    );
  }

  private async open(
    transport: Transport,
    mode: "legacy" | "auto",
    otherwise?: (error: unknown) => Promise<Link> | undefined,
  ): Promise<Link> {
    const client = new Client({ name: "mcpgen", version: "1" }, { versionNegotiation: { mode } });
    this.transports.add(transport);
    try {
      await client.connect(transport);
      return { client, transport };
    } catch (error) {
      const isRemote = !(transport instanceof ChildTransport);
      const failure =
        isRemote && isNotMcp(error) ? this.misdirected(error) : this.explain(error, transport, isRemote);
      await this.end(transport);
      const second = this.closed ? undefined : otherwise?.(error);
      if (second) return second;
      throw failure;
    }
  }

  private misdirected(error: unknown): Failure {
    this.runtime.log("debug", `${this.source.name}: ${messageOf(error)}`);
    const status = statusOf(error);
    return new Failure(
      `The MCP server "${this.source.name}" did not answer in MCP${status ? ` (status ${status})` : ""}. Check that its URL is the endpoint, which often ends in /mcp.`,
      "unavailable",
    );
  }

  private explain(error: unknown, transport: Transport, mayRepeat: boolean): Failure {
    const server = `The MCP server "${this.source.name}"`;
    const reason = shorten(this.runtime.secrets.mask(messageOf(error)), 2000);
    if (error instanceof ProtocolError && error.code !== NO_ANSWER) {
      if (error.code === BROKEN_STREAM) return new Failure(reason, error.data as FailureKind);
      const isMissing = error.code === RESOURCE_NOT_FOUND || own(error.data, "uri") !== undefined;
      const data = isMissing ? "" : shorten(this.runtime.secrets.mask(textOf(error.data)), 2000);
      const details = reason.includes(data) || data === "{}" ? "" : `\n${data}`;
      return new Failure(`${server} refused: ${reason}${details}`, isMissing ? "not-found" : "failed");
    }
    const known = failureIn(error);
    if (known && !(known instanceof TransientFailure)) return known;
    const status = statusOf(error);
    if (status === 401 || status === 403)
      return new Failure(`${server} answered ${status}. Check the source's "headers".`);
    const ending =
      transport instanceof ChildTransport || transport instanceof SseTransport ? transport.ending : undefined;
    const failed =
      status === undefined || reason.includes(String(status)) ? "failed" : `failed with status ${status}`;
    const message = known?.message ?? `${server} ${failed}: ${ending ?? reason}`;
    return mayRepeat ? new TransientFailure(message, "unavailable") : new Failure(message, "unavailable");
  }
}
