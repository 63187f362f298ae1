// The GraphQL response in an HTTP reply.
import { NoRoom } from "../../support/heap.js";
import { parseJson } from "../../support/json.js";
import { type Fields, isAbsent, isFields, own } from "../../support/values.js";
import { type HttpReply, payloadOf } from "../http/message.js";

export interface Response {
  /** Undefined when there is none, or when errors have left every field of it null. */
  data: Fields | undefined;
  errors: unknown[];
  /** The server began to run the operation, and did not refuse the request as a whole. */
  hasRun: boolean;
  /** Doubts about its text's encoding. */
  notices: string[];
}

const RESPONSES = new WeakMap<HttpReply, Response | undefined>();

function responseOf(body: unknown, notices: string[]): Response | undefined {
  const data = own(body, "data");
  // Some servers send `errors: []` or null with a success, and some one error without a list.
  const errors = [own(body, "errors") ?? []].flat();
  if (!isFields(data) && errors.length === 0) return undefined;
  const hasData = isFields(data) && (errors.length === 0 || !Object.values(data).every(isAbsent));
  return {
    data: hasData ? data : undefined,
    errors,
    notices,
    hasRun: data !== undefined || errors.some((error) => Array.isArray(own(error, "path"))),
  };
}

/** Undefined for a reply that holds neither data nor errors. It is parsed once. */
export function responseIn(reply: HttpReply, url: URL): Response | undefined {
  if (RESPONSES.has(reply)) return RESPONSES.get(reply);
  const notices: string[] = [];
  const payload = payloadOf(reply, url, notices);
  let response: Response | undefined;
  try {
    response = responseOf(parseJson(payload.decode(), payload.label), notices);
  } catch (error) {
    if (error instanceof NoRoom) throw error;
  }
  RESPONSES.set(reply, response);
  return response;
}
