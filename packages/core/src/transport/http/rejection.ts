import type { RequestId } from "@modelcontextprotocol/server";
import type { HeaderMap } from "./context.js";

/** JSON-RPC leaves this code to servers, and the SDK uses it for refusals at the HTTP level. */
export const SERVER_ERROR = -32_000;

interface Details {
  code?: number;
  data?: unknown;
  id?: RequestId;
  headers?: HeaderMap;
}

/** Ends an HTTP request with an error status, and a JSON-RPC error as the body. */
export class Rejection extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly details: Details = {},
  ) {
    super(message);
  }

  /** The protocol's schema has no null id, so one that is unknown is left out. */
  get body(): object {
    const { code = SERVER_ERROR, data, id } = this.details;
    return { jsonrpc: "2.0", id, error: { code, message: this.message, data } };
  }
}

export function wrongMethod(allowed: string): Rejection {
  return new Rejection(405, `Method not allowed. Use ${allowed}.`, { headers: { allow: allowed } });
}

export function unavailable(message: string): Rejection {
  return new Rejection(503, message, { headers: { "retry-after": "1" } });
}

export const cannotCheckTokens = (): Rejection =>
  unavailable("The server cannot check tokens now. Try again later.");
