import { isJsonContentType, ProtocolErrorCode } from "@modelcontextprotocol/server";
import { NoRoom } from "../../support/heap.js";
import { parseJson } from "../../support/json.js";
import { isTooDeep, MOST_MESSAGE_BYTES, TOO_DEEP, TOO_LARGE } from "../message-limits.js";
import type { HttpContext } from "./context.js";
import { Rejection } from "./rejection.js";

const UTF8 = new TextDecoder("utf-8", { fatal: true });

/** A POST's JSON, with integers beyond 2^53 kept exact. */
export async function readBody(http: HttpContext): Promise<unknown> {
  const { "content-type": type, "content-length": length } = http.headers;
  if (type !== "application/json" && !isJsonContentType(type ?? null))
    throw new Rejection(415, "Unsupported media type. Send Content-Type: application/json.");
  const bytes =
    Number(length) > MOST_MESSAGE_BYTES
      ? undefined
      : await http.read(MOST_MESSAGE_BYTES).catch(() => {
          throw new Rejection(408, "The request's body did not arrive in time.");
        });
  const invalid = { code: ProtocolErrorCode.InvalidRequest };
  if (!bytes) throw new Rejection(413, TOO_LARGE, invalid);
  let body: unknown;
  try {
    body = parseJson(UTF8.decode(bytes), "The request");
  } catch (error) {
    if (error instanceof NoRoom) throw new Rejection(413, error.message, invalid);
    throw new Rejection(400, "Parse error: the body must be JSON in UTF-8.", {
      code: ProtocolErrorCode.ParseError,
    });
  }
  if (isTooDeep(body)) throw new Rejection(400, TOO_DEEP, invalid);
  return body;
}
