import { isJsonContentType, ProtocolErrorCode } from "@modelcontextprotocol/server";
import { parseJson } from "../../support/json.js";
import { formatBytes } from "../../support/units.js";
import { MOST_MESSAGE_BYTES } from "../line-transport.js";
import type { Exchange } from "./exchange.js";
import { Rejection } from "./rejection.js";

/** Validators recurse, and a stack overflow is a slow way to say no. */
const MOST_LEVELS = 200;

const UTF8 = new TextDecoder("utf-8", { fatal: true });

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((member) => isDeeperThan(levels - 1, member));
}

/** A POST's JSON, with integers beyond 2^53 kept exact. */
export async function readBody(exchange: Exchange): Promise<unknown> {
  const { "content-type": type, "content-length": length } = exchange.headers;
  if (type !== "application/json" && !isJsonContentType(type ?? null))
    throw new Rejection(415, "Unsupported media type. Send Content-Type: application/json.");
  const bytes =
    Number(length) > MOST_MESSAGE_BYTES
      ? undefined
      : await exchange.read(MOST_MESSAGE_BYTES).catch(() => {
          throw new Rejection(408, "The request's body did not arrive in time.");
        });
  const invalid = { code: ProtocolErrorCode.InvalidRequest };
  if (!bytes) {
    const message = `The message is over the limit of ${formatBytes(MOST_MESSAGE_BYTES)}. Send less at once.`;
    throw new Rejection(413, message, invalid);
  }
  let body: unknown;
  try {
    body = parseJson(UTF8.decode(bytes));
  } catch {
    throw new Rejection(400, "Parse error: the body must be JSON in UTF-8.", {
      code: ProtocolErrorCode.ParseError,
    });
  }
  if (isDeeperThan(MOST_LEVELS, body))
    throw new Rejection(400, `The message is nested more than ${MOST_LEVELS} levels deep.`, invalid);
  return body;
}
