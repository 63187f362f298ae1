import { randomUUID } from "node:crypto";
import {
  CLIENT_CAPABILITIES_META_KEY,
  type ClientCapabilities,
  type InputRequest,
  type Server,
  type ServerContext,
} from "@modelcontextprotocol/server";
import type { Peer, Runtime } from "../call/call.js";
import { secretsFor } from "../call/own-runtime.js";
import { traceIn } from "../call/trace.js";
import { SchemaValidator } from "../json-schema/validator.js";
import { describeViolations } from "../json-schema/wording.js";
import { ANSWER_SECONDS } from "../operation/questions.js";
import { Failure } from "../support/failure.js";
import { isFields, messageOf, own, withoutUndefined } from "../support/values.js";
import { requireCapability } from "./capability.js";
import { clientNameOf } from "./client-name.js";
import { askWithField, needsField } from "./confirmation.js";
import { addressOf, callerOf, presentedOf } from "./identity.js";
import { cancellationOf } from "./light-context.js";
import { Progress, undelivered } from "./progress.js";
import type { Round } from "./rounds.js";

export const FIRST_STATELESS_REVISION = "2026-07-28";

export function isStateless(server: Server): boolean {
  return (server.getNegotiatedProtocolVersion() ?? "") >= FIRST_STATELESS_REVISION;
}

/** The client of one request, as operations see it on every protocol revision. */
export function peerOf(
  server: Server,
  context: ServerContext,
  round: Pick<Round, "stamp" | "ask"> & { resumedFrom?: string },
  runtime: Runtime,
  progress: Pick<Progress, "report"> = new Progress(context, runtime),
): Peer {
  const { mcpReq } = context;
  const client = clientNameOf(server, context);
  const presented = presentedOf(context, runtime);
  const secrets = secretsFor(runtime, presented);
  return {
    signal: cancellationOf(context),
    presented,
    secrets,
    invitations: [],
    caller: callerOf(context),
    address: addressOf(context),
    resumedFrom: round.resumedFrom,
    trace: traceIn(mcpReq._meta),
    stamp: round.stamp,
    progress: (reached, total, message) => progress.report(reached, total, message && secrets.mask(message)),
    log: (level, data) => void mcpReq.log(level, secrets.maskData(data)).catch(undelivered(runtime)),
    async ask(written, key) {
      const request = { ...written, params: secrets.maskData(written.params) } as InputRequest;
      const stateless = isStateless(server);
      const declared = stateless
        ? own(mcpReq.envelope, CLIENT_CAPABILITIES_META_KEY)
        : server.getClientCapabilities();
      requireCapability(request, declared as ClientCapabilities | undefined);
      const send = (sent: InputRequest): Promise<unknown> =>
        stateless ? round.ask(withoutUndefined(sent), key) : askNow(sent, context);
      const answer = await (needsField(request, client) ? askWithField(request, send) : send(request));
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
