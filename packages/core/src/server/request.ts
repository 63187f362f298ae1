import {
  type JSONRPCRequest,
  MissingRequiredClientCapabilityError,
  ProtocolError,
  ProtocolErrorCode,
  type Result,
  type Server,
  type ServerContext,
  type StandardSchemaV1Sync,
} from "@modelcontextprotocol/server";
import type { Peer } from "../call/call.js";
import type { Catalog } from "../operation/catalog.js";
import { toFailure } from "../operation/explain.js";
import { Failure } from "../support/failure.js";
import { type Fields, isFields, own } from "../support/values.js";
import { MissingCapability } from "./capability.js";
import { callerOf, isStateless, peerOf } from "./peer.js";
import { Round, RoundEnded, type StateCodec } from "./rounds.js";

/** One request on its way through a manifest's routes. */
export class Incoming {
  constructor(
    readonly catalog: Catalog,
    readonly server: Server,
    readonly message: JSONRPCRequest,
    readonly context: ServerContext,
    private readonly next: (request: JSONRPCRequest, context: ServerContext) => Promise<Result>,
    private readonly codec: () => StateCodec,
  ) {}

  /** Middleware runs before the SDK checks a request, so each route checks its own. */
  params<Params>(
    schema: StandardSchemaV1Sync<unknown, Params>,
    params: unknown = this.message.params,
  ): Params {
    const outcome = schema["~standard"].validate(params ?? {});
    if (outcome.issues === undefined) return outcome.value;
    const problems = outcome.issues
      .map(({ path = [], message }) => `${path.join(".")}: ${message}`)
      .join("; ");
    throw new ProtocolError(
      ProtocolErrorCode.InvalidParams,
      `Invalid params for ${this.message.method}: ${problems}`,
    );
  }

  /** The request's arguments. Missing, null and JSON-text ones are read as hosts mean them. */
  get arguments(): unknown {
    const sent = own(this.message.params, "arguments") ?? {};
    if (typeof sent !== "string") return sent;
    try {
      return JSON.parse(sent || "{}");
    } catch {
      return sent;
    }
  }

  /** What the server's own registrations answer, or undefined when they do not know the method or the name. */
  async passOn(): Promise<Fields | undefined> {
    try {
      return await this.next(this.message, this.context);
    } catch (error) {
      if (!isFields(error)) throw error;
      const isUnknownName =
        error.code === ProtocolErrorCode.InvalidParams &&
        /^(Tool|Prompt|Resource) .*not found/s.test(String(error.message));
      if (isUnknownName || error.code === ProtocolErrorCode.MethodNotFound) return undefined;
      throw error;
    }
  }

  /** For listings and completions, whose methods have no way to carry a question. */
  peerWithoutRounds(): Peer {
    const peer = peerOf(this.server, this.context, new Round(this.codec, undefined), this.catalog.runtime);
    return {
      ...peer,
      ask: () => Promise.reject(new Failure("A listing or a completion cannot ask the client.")),
    };
  }

  /** Runs an operation for this request's client, across rounds where it asks. `failed` answers or throws. */
  async serve(
    label: string,
    run: (peer: Peer) => Promise<Result>,
    failed: (failure: Failure) => Result,
  ): Promise<Result> {
    const { server, context, message } = this;
    const { runtime } = this.catalog;
    const subject = [callerOf(context.http?.authInfo)?.id, label, own(message.params, "uri"), this.arguments];
    const round = new Round(this.codec, subject);
    const sealed = context.mcpReq.requestState();
    if (sealed !== undefined && isStateless(server))
      await round.resume(sealed, context.mcpReq.inputResponses);
    const started = performance.now();
    try {
      return await run(peerOf(server, context, round, runtime));
    } catch (error) {
      if (error instanceof RoundEnded) return round.end();
      if (error instanceof MissingCapability && isStateless(server)) {
        throw new MissingRequiredClientCapabilityError(
          { requiredCapabilities: error.required },
          error.message,
        );
      }
      const failure = toFailure(error, label, runtime);
      runtime.log("debug", `The ${label} failed: ${failure.message}`);
      return failed(failure);
    } finally {
      runtime.log(
        "debug",
        `${message.method} of ${label} took ${Math.round(performance.now() - started)} ms`,
      );
    }
  }
}

export type Route = (request: Incoming) => Promise<Result>;
