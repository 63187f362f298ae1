// The SDK drops a message that strays from its schema, and the call then waits for good. So each is mended first.
import type { JSONRPCMessage, RequestId } from "@modelcontextprotocol/client";
import type { FailureKind } from "../../support/failure.js";
import { NoRoom } from "../../support/heap.js";
import { jsonFault, parseWithinHeap } from "../../support/json.js";
import { roundedInText } from "../../support/long-decimals.js";
import { idAtEdge } from "../../support/message-id.js";
import { type Fields, isAbsent, isFields, own, valueAt } from "../../support/values.js";
import { show } from "../../support/words.js";
import { textOf } from "../../template/text.js";
import { mendResult } from "./results.js";

/** The code of the error that stands in for an answer whose stream broke. Its data holds the Failure's kind. */
export const BROKEN_STREAM = -31999;
/** The code of the error that stands in for an answer that is missing or unreadable. Its message says which. */
export const NO_ANSWER = -31998;

/** Where a result keeps the text of its message, when parsing has rounded integers in that. */
export const EXACT = "mcpgen/exact";

const INTERNAL_ERROR = -32603;
const START_OF_ANSWER = /^\s*\{\s*"jsonrpc":\s*"2\.0",\s*"id":\s*(\d+),\s*"(result|error)"/;
const LONG_INTEGERS = /(?<=[\s:,[])-?\d{16,}(?=[\s,}\]])/g;

export function noAnswer(id: RequestId, message: string): JSONRPCMessage {
  return { jsonrpc: "2.0", id, error: { code: NO_ANSWER, message } };
}

export function brokenAnswer(id: RequestId, message: string, kind: FailureKind): JSONRPCMessage {
  return { jsonrpc: "2.0", id, error: { code: BROKEN_STREAM, message, data: kind } };
}

/** The messages in a line, an event or a body. `asked` is the request that it replies to, where that is known. */
export function messagesIn(text: string, asked?: RequestId): JSONRPCMessage[] {
  let parsed: unknown;
  try {
    parsed = parseWithinHeap(text.trimStart(), "its answer");
  } catch (error) {
    if (error instanceof NoRoom) {
      const id = idAtEdge(text) ?? asked;
      return id === undefined ? [] : [noAnswer(id, error.message)];
    }
    const [, id] = START_OF_ANSWER.exec(text) ?? [];
    const reason = `its answer is not valid JSON. ${jsonFault(text, error)}`.trim();
    return id === undefined ? [] : [noAnswer(Number(id), reason)];
  }
  const path = ["result", "structuredContent"];
  if (valueAt(parsed, path) !== undefined && wouldRound(text))
    (own(parsed, "result") as Fields)[EXACT] = text.trimStart();
  return [parsed]
    .flat()
    .flatMap((message) => (isFields(message) && message.jsonrpc === "2.0" ? mend(message, asked) : []));
}

function wouldRound(json: string): boolean {
  if (roundedInText(json)) return true;
  return json.match(LONG_INTEGERS)?.some((digits) => String(Number(digits)) !== digits) ?? false;
}

function mend({ id: given, method, params, result, error }: Fields, asked?: RequestId): JSONRPCMessage[] {
  const jsonrpc = "2.0";
  const id = typeof given === "string" || typeof given === "number" ? given : undefined;
  if (typeof method === "string" && isAbsent(result) && isAbsent(error)) {
    const present = isFields(params) && Object.entries(params).filter(([, value]) => value !== null);
    return [
      {
        jsonrpc,
        method,
        ...(id !== undefined && { id }),
        ...(present && { params: Object.fromEntries(present) }),
      },
    ];
  }
  if (!isAbsent(error)) {
    // A server that could not read a request does not know its id.
    const failed = id ?? asked;
    return failed === undefined ? [] : [{ jsonrpc, id: failed, error: mendError(error) }];
  }
  if (id === undefined) return [];
  if (isFields(result)) return [{ jsonrpc, id, result: mendResult(result) }];
  return [
    noAnswer(id, `its answer holds ${isAbsent(result) ? "no result" : `${show(result)} for a result`}.`),
  ];
}

function mendError(error: unknown): { code: number; message: string; data?: unknown } {
  const { code, message, data } = isFields(error) ? error : ({} as Fields);
  return {
    code: Number.isSafeInteger(Number(code ?? Number.NaN)) ? Number(code) : INTERNAL_ERROR,
    message: textOf(message ?? error),
    ...(!isAbsent(data) && { data }),
  };
}
