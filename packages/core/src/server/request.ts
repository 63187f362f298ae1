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
import { userKey } from "../call/caller.js";
import type { Catalog } from "../operation/catalog.js";
import { toFailure } from "../operation/explain.js";
import type { Indirect } from "../operation/indirect.js";
import { Failure, Interruption } from "../support/failure.js";
import { type Fields, isFields, own } from "../support/values.js";
import { argumentsIn } from "./arguments.js";
import { MissingCapability } from "./capability.js";
import { clientNameOf } from "./client-name.js";
import type { Redirected } from "./extension.js";
import { addressOf, callerOf, presentedOf } from "./identity.js";
import { isStateless, peerOf } from "./peer.js";
import { Progress } from "./progress.js";
import { type Quirks, quirksOf } from "./quirks.js";
import { type CallRecord, callOutcomeOf } from "./record.js";
import { Round, RoundEnded, type StateCodec } from "./rounds.js";
import { type AnyOperation, insufficientScope, permits } from "./scopes.js";
import { HandedOver, type TaskWork } from "./task-work.js";
import { toolsetOf } from "./toolset.js";

/** What requests need of their service. */
export interface ServiceContext {
  readonly catalog: Catalog;
  codec: () => StateCodec;
  redirect(message: JSONRPCRequest, catalog: Catalog): Redirected | undefined;
  record(call: CallRecord): void;
}

/** One request on its way through a manifest's routes. */
export class Incoming {
  /** At a toolset's URL, only that toolset. */
  readonly catalog: Catalog;
  /** What is to be served. It is `sent`, unless an extension has redirected that. */
  readonly message: JSONRPCRequest;
  readonly indirect: Indirect | undefined;
  /** The scopes of an HTTP caller. Other connections have no scopes, and need none. */
  readonly granted: readonly string[] | undefined;
  /** Only for a host that is known to need care. */
  readonly quirks: Quirks | undefined;
  /** Set on a call that is to become a task. */
  handOver: Peer["handOver"];
  /** Set on the request that does a task's work. */
  task: TaskWork | undefined;

  constructor(
    private readonly service: ServiceContext,
    readonly server: Server,
    readonly sent: JSONRPCRequest,
    readonly context: ServerContext,
    private readonly next: (request: JSONRPCRequest, context: ServerContext) => Promise<Result>,
  ) {
    this.catalog = service.catalog.within(toolsetOf(context));
    const redirected = service.redirect(sent, this.catalog);
    this.message = redirected?.message ?? sent;
    this.indirect = redirected?.indirect;
    this.granted = context.http && (context.http.authInfo?.scopes ?? []);
    this.quirks = quirksOf(clientNameOf(server, context));
  }

  /** The operations that this request's caller may know of. */
  visible<Kind extends AnyOperation>(operations: Iterable<Kind>): Kind[] {
    return [...operations].filter((operation) => permits(this.granted, operation));
  }

  /** The names that an error may suggest to this caller. */
  namesIn(operations: ReadonlyMap<string, AnyOperation>): string[] {
    return [...operations].flatMap(([name, operation]) => (permits(this.granted, operation) ? [name] : []));
  }

  authorize(operation: AnyOperation): void {
    if (!permits(this.granted, operation)) throw insufficientScope(operation);
  }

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

  get arguments(): unknown {
    return argumentsIn(this.message.params);
  }

  /** What the server's own registrations answer, or undefined when they do not know the method or the name. */
  async passOn(message: JSONRPCRequest = this.message): Promise<Fields | undefined> {
    try {
      return await this.next(message, this.context);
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
    const peer = peerOf(
      this.server,
      this.context,
      new Round(this.service.codec, undefined),
      this.catalog.runtime,
    );
    return {
      ...peer,
      ask: () => Promise.reject(new Failure("A listing or a completion cannot ask the client.")),
    };
  }

  /** Runs an operation for this request's client, across rounds where it asks. `failed` answers or throws. */
  async serve(
    operation: AnyOperation,
    run: (peer: Peer) => Promise<Result>,
    failed: (failure: Failure) => Result,
  ): Promise<Result> {
    const { server, context, message, task } = this;
    const { kind, name, label, runtime } = operation;
    const [caller, uri, sent] = [callerOf(context), own(message.params, "uri"), this.arguments];
    const presented = presentedOf(context, runtime);
    const round = new Round(this.service.codec, [userKey({ caller, presented }), label, uri, sent]);
    const started = performance.now();
    const record: CallRecord = {
      kind,
      name,
      uri,
      arguments: sent,
      caller: caller?.id,
      presented,
      address: addressOf(context),
      outcome: "denied",
      task: task?.id,
      durationMs: 0,
    };
    const progress = new Progress(context, runtime);
    const stopKeepingAlive = this.quirks?.needsProgress ? progress.keepAlive() : undefined;
    try {
      this.authorize(operation);
      record.outcome = "invalid";
      const sealed = context.mcpReq.requestState();
      if (sealed !== undefined && isStateless(server))
        await round.resume(sealed, context.mcpReq.inputResponses);
      const peer = peerOf(server, context, task ?? round, runtime, task ?? progress);
      peer.handOver = this.handOver;
      task?.adopt(peer, runtime);
      peer.answeredBy = (origin) => {
        record.answeredBy = origin;
      };
      return await run(peer).then(
        (result) => {
          record.outcome = result.isError ? "error" : "ok";
          return result;
        },
        (error: unknown) => this.ended(error, record, round, failed),
      );
    } finally {
      stopKeepingAlive?.();
      record.durationMs = performance.now() - started;
      this.service.record(record);
    }
  }

  /** The answer to a call that gave no result. Notes the reason in its record. */
  private ended(
    error: unknown,
    record: CallRecord,
    round: Round,
    failed: (failure: Failure) => Result,
  ): Result | Promise<Result> {
    if (error instanceof HandedOver) {
      Object.assign(record, { outcome: "started", task: error.reply.taskId });
      return error.reply;
    }
    if (error instanceof Interruption) {
      record.outcome = error instanceof RoundEnded ? "asked" : "cancelled";
      if (error instanceof RoundEnded) return round.end();
    }
    const failure = toFailure(error, `${record.kind} "${record.name}"`, this.catalog.runtime);
    record.outcome = callOutcomeOf(failure);
    record.error = failure.message;
    if (error instanceof MissingCapability && isStateless(this.server))
      throw new MissingRequiredClientCapabilityError({ requiredCapabilities: error.required }, error.message);
    const cause = record.outcome === "declined" && this.quirks?.refusesUnasked;
    return failed(cause ? new Failure(`${failure.message} ${cause}`, failure.kind) : failure);
  }
}
