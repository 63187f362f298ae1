import { randomUUID } from "node:crypto";
import {
  CLIENT_CAPABILITIES_META_KEY,
  type ClientCapabilities,
  type InputRequest,
  type Server,
  type ServerContext,
} from "@modelcontextprotocol/server";
import type { Peer, Runtime } from "../call/call.js";
import { traceIn } from "../call/trace.js";
import { SchemaValidator } from "../json-schema/validator.js";
import { describeViolations } from "../json-schema/wording.js";
import { ANSWER_SECONDS } from "../operation/questions.js";
import { Failure } from "../support/failure.js";
import { isFields, messageOf, own, withoutUndefined } from "../support/values.js";
import { requireCapability } from "./capability.js";
import { addressOf, callerOf } from "./identity.js";
import type { Round } from "./rounds.js";

export const FIRST_STATELESS_REVISION = "2026-07-28";

export function isStateless(server: Server): boolean {
  return (server.getNegotiatedProtocolVersion() ?? "") >= FIRST_STATELESS_REVISION;
}

/** The client of one request, as operations see it on every protocol revision. */
export function peerOf(server: Server, context: ServerContext, round: Round, runtime: Runtime): Peer {
  const { mcpReq } = context;
  const progressToken = mcpReq._meta?.progressToken;
  const dropped = (error: unknown): void =>
    runtime.log("debug", `A notification was not delivered: ${messageOf(error)}`);
  let reached = Number.NEGATIVE_INFINITY;
  return {
    signal: mcpReq.signal,
    caller: callerOf(context),
    address: addressOf(context),
    resumedFrom: round.resumedFrom,
    trace: traceIn(mcpReq._meta),
    stamp: round.stamp,
    progress(progress, total, message) {
      // The protocol requires progress to rise.
      if (progressToken === undefined || !(progress > reached) || mcpReq.signal.aborted) return;
      reached = progress;
      const params = withoutUndefined({
        progressToken,
        progress,
        total,
        message: message && runtime.secrets.mask(message),
      });
      mcpReq.notify({ method: "notifications/progress", params }).catch(dropped);
    },
    log: (level, data) => void mcpReq.log(level, runtime.secrets.maskData(data)).catch(dropped),
    async ask(written, key) {
      const request = { ...written, params: runtime.secrets.maskData(written.params) } as InputRequest;
      const stateless = isStateless(server);
      const declared = stateless
        ? own(mcpReq.envelope, CLIENT_CAPABILITIES_META_KEY)
        : server.getClientCapabilities();
      requireCapability(request, declared as ClientCapabilities | undefined);
      const answer = await (stateless ? round.ask(withoutUndefined(request), key) : askNow(request, context));
      checkFormAnswer(request, answer);
      return answer;
    },
  };
}

async function askNow(request: InputRequest, { mcpReq }: ServerContext): Promise<unknown> {
  const needsId = own(request.params, "mode") === "url";
  const params = needsId ? { elicitationId: randomUUID(), ...request.params } : request.params;
  try {
    return await mcpReq.send(withoutUndefined({ method: request.method, params }), {
      timeout: ANSWER_SECONDS * 1000,
      signal: mcpReq.signal,
    });
  } catch (error) {
    throw new Failure(`The client did not answer ${request.method}: ${messageOf(error)}`);
  }
}

function checkFormAnswer({ params }: InputRequest, answer: unknown): void {
  const schema = own(params, "requestedSchema");
  if (!isFields(schema) || own(answer, "action") !== "accept") return;
  const content = own(answer, "content") ?? {};
  const violations = new SchemaValidator(schema).violations(content);
  if (violations.length > 0) {
    throw new Failure(
      `The user's answer does not fit the question:\n${describeViolations(violations, content, "The answer")}`,
    );
  }
}
