// biome-ignore-all lint/complexity/useLiteralKeys: the SDK's hooks are protected, and McpServer takes no subclass
import {
  type AuthInfo,
  type JSONRPCRequest,
  type JSONRPCResponse,
  ProtocolErrorCode,
  type Result,
  type Server,
  type ServerContext,
} from "@modelcontextprotocol/server";
import { hasTracer } from "../call/trace.js";
import { Roster } from "../support/roster.js";
import { merged } from "../support/values.js";
import type { Route } from "./extension.js";
import { LightRequest } from "./light-context.js";
import { Incoming } from "./request.js";
import type { Service } from "./service.js";

/** The server has no registrations of its own, or `directRoute` would give none. */
const unregistered = (): Promise<Result> => Promise.reject({ code: ProtocolErrorCode.MethodNotFound });

/** With the keys that the SDK is about to set, which it does at far less cost than adding them: see `merged`. */
const withRoom = (result: Result): Result =>
  merged(result, { resultType: result.resultType, _meta: result._meta });

/** The library runs on the installed SDK, and a later one may have other hooks. */
const HOOKS = ["_wireCodec", "_outboundServerInfo", "buildContext"];

/**
 * Takes plain requests past the SDK's dispatch, to the routes that it would have chosen. The SDK's server
 * still holds what the client has said of itself, and encodes the results.
 */
export class Direct {
  private readonly running = new Roster<LightRequest>();

  /** Undefined under a tracer, whose spans the SDK makes. `answer` gets nothing for a request that was cancelled. */
  static beside(service: Service, server: Server, answer: Direct["answer"]): Direct | undefined {
    return hasTracer() || !HOOKS.every((hook) => hook in server)
      ? undefined
      : new Direct(service, server, answer);
  }

  private constructor(
    private readonly service: Service,
    private readonly server: Server,
    private readonly answer: (response: JSONRPCResponse) => void,
  ) {}

  /** For a plain request of the server's own era. False leaves it to the SDK. */
  take(request: JSONRPCRequest, authInfo?: AuthInfo): boolean {
    const route = this.service.directRoute(request.method);
    if (route) void this.serve(route, new LightRequest(this.server, request), authInfo);
    return route !== undefined;
  }

  cancel(id: unknown, reason?: unknown): void {
    for (const request of this.running.items()) if (request.id === id) request.cancellation.abort(reason);
  }

  close(): void {
    for (const { cancellation } of this.running.items()) cancellation.abort();
  }

  private async serve(route: Route, mcpReq: LightRequest, authInfo: AuthInfo | undefined): Promise<void> {
    const { service, server } = this;
    const { id, method, message, cancellation } = mcpReq;
    const context = { mcpReq, http: authInfo && { authInfo } } as unknown as ServerContext;
    const codec = server["_wireCodec"]();
    const leave = this.running.add(mcpReq);
    let response: JSONRPCResponse;
    try {
      const result = await route(new Incoming(service, server, message, context, unregistered));
      response = {
        result: codec.encodeResult(
          method,
          method === "tools/call" ? withRoom(result) : result,
          server["_outboundServerInfo"](),
        ),
        jsonrpc: "2.0",
        id,
      };
    } catch (error) {
      const { code, message = "Internal error", data } = Object(error);
      const known = Number.isSafeInteger(code) ? code : ProtocolErrorCode.InternalError;
      response = { jsonrpc: "2.0", id, error: { code: codec.encodeErrorCode(known), message, data } };
    }
    leave();
    try {
      if (!cancellation.aborted) this.answer(response);
    } catch (error) {
      server.onerror?.(new Error(`Failed to send response: ${error}`, { cause: error }));
    }
  }
}
