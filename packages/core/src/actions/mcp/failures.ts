// What went wrong with another server, and whether the request can have run.
import {
  ProtocolError,
  ProtocolErrorCode,
  SdkError,
  SdkErrorCode,
  SdkHttpError,
  SseError,
} from "@modelcontextprotocol/client";
import { TransientFailure } from "../../call/retry.js";
import type { Secrets } from "../../call/secrets.js";
import { Failure, type FailureKind, type Wrote } from "../../support/failure.js";
import { messageOf, own } from "../../support/values.js";
import { shorten } from "../../support/words.js";
import { textOf } from "../../template/text.js";
import { BROKEN_STREAM, NO_ANSWER } from "./messages.js";
import type { McpSource } from "./schema.js";

const RESOURCE_NOT_FOUND = -32002;
/** Like a 500, these refuse nothing. The last two are how a gateway on the older SDK says that it lost the answer. */
const BREAKDOWNS: readonly number[] = [ProtocolErrorCode.InternalError, -32000, -32001];
const UNKNOWN_REQUEST: readonly number[] = [
  ProtocolErrorCode.MethodNotFound,
  ProtocolErrorCode.InvalidParams,
];

export interface Circumstances {
  source: McpSource;
  secrets: Secrets;
  /** Why the connection ended, if it has. */
  ending: string | undefined;
  mayRepeat: boolean;
}

export const serverNamed = (source: string): string => `The MCP server "${source}"`;

export function statusOf(error: unknown): number | undefined {
  if (error instanceof SdkHttpError) return error.status;
  if (error instanceof SseError) return error.code;
  // The SSE transport has no class for a refused message.
  const status = /^Error POSTing to endpoint \(HTTP (\d+)\)/.exec(messageOf(error))?.[1];
  return status === undefined || error instanceof ProtocolError ? undefined : Number(status);
}

/** The Failure that the SDK may have wrapped in errors of its own. */
export function failureIn(error: unknown): Failure | undefined {
  if (error === undefined || error instanceof Failure) return error;
  return failureIn(own(error, "cause") ?? own(own(error, "data"), "cause"));
}

/** Whether an opening was answered by something else, such as a page or a REST API. */
export function isNotMcp(error: unknown): boolean {
  if (error instanceof ProtocolError) return error.code === NO_ANSWER;
  if (failureIn(error)) return false;
  const status = statusOf(error);
  return status === undefined
    ? !(error instanceof SseError)
    : status < 500 && ![401, 403, 429].includes(status);
}

/** Whether the server answered that it does not know the method, or not in that form. */
export function isUnknownRequest(error: unknown): boolean {
  if (error instanceof ProtocolError) return UNKNOWN_REQUEST.includes(error.code);
  // Under an HTTP error, the SDK leaves the answer unread, in its message.
  return (statusOf(error) ?? 500) < 500 && /"code"\s*:\s*-32601\b/.test(messageOf(error));
}

export function explain(error: unknown, circumstances: Circumstances): Failure {
  const status = statusOf(error);
  const isUnreadable = error instanceof SdkError && error.code === SdkErrorCode.InvalidResult;
  return Object.assign(describe(error, circumstances), {
    wrote: wroteBy(error),
    sourceIsUp: isUnreadable || (status !== undefined && status < 500),
  });
}

function wroteBy(error: unknown): Wrote {
  if (error instanceof ProtocolError)
    return [NO_ANSWER, BROKEN_STREAM, ...BREAKDOWNS].includes(error.code) ? "maybe" : "no";
  const status = statusOf(error);
  if (status === undefined) return failureIn(error)?.wrote ?? "maybe";
  return (status >= 400 && status < 500) || status === 501 ? "no" : "maybe";
}

function describe(error: unknown, { source, secrets, ending, mayRepeat }: Circumstances): Failure {
  const server = serverNamed(source.name);
  const reason = shorten(secrets.mask(messageOf(error)), 2000);
  if (error instanceof ProtocolError && error.code !== NO_ANSWER) {
    if (error.code === BROKEN_STREAM) return new Failure(reason, error.data as FailureKind);
    const isMissing = error.code === RESOURCE_NOT_FOUND || own(error.data, "uri") !== undefined;
    const data = isMissing ? "" : shorten(secrets.mask(textOf(error.data)), 2000);
    const details = reason.includes(data) || data === "{}" ? "" : `\n${data}`;
    return new Failure(`${server} refused: ${reason}${details}`, isMissing ? "not-found" : "failed");
  }
  const known = failureIn(error);
  if (known && !(known instanceof TransientFailure)) return known;
  const status = statusOf(error);
  if (status === 401 || status === 403)
    return new Failure(
      `${server} answered ${status}. Check the source's "${source.auth ? "auth" : "headers"}".`,
    );
  const failed =
    status === undefined || reason.includes(String(status)) ? "failed" : `failed with status ${status}`;
  const message = known?.message ?? `${server} ${failed}: ${ending ?? reason}`;
  return mayRepeat ? new TransientFailure(message, "unavailable") : new Failure(message, "unavailable");
}
