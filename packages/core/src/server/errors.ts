import { ProtocolError, ProtocolErrorCode, ResourceNotFoundError } from "@modelcontextprotocol/server";
import type { Failure } from "../support/failure.js";
import { nearest, quoteAll, show } from "../support/words.js";

/** The JSON-RPC error for a failed resource, prompt or completion. `uri` is given for a resource. */
export function protocolErrorOf({ kind, message }: Failure, uri?: string): ProtocolError {
  if (kind === "not-found" && uri !== undefined)
    return new ResourceNotFoundError(uri, `Resource not found: ${uri}. ${message}`);
  return new ProtocolError(
    kind === "invalid-input" ? ProtocolErrorCode.InvalidParams : ProtocolErrorCode.InternalError,
    message,
  );
}

export function unknownName(noun: string, name: string, known: Iterable<string>): ProtocolError {
  const names = [...known];
  const guess = nearest(name, names);
  const fix = guess
    ? ` Did you mean "${guess}"?`
    : names.length > 0
      ? ` Known: ${quoteAll(names, "and")}.`
      : "";
  return new ProtocolError(ProtocolErrorCode.InvalidParams, `${noun} ${show(name)} not found.${fix}`);
}

export function unknownResource(uri: string, known: Iterable<string>): ProtocolError {
  const uris = [...known];
  return new ResourceNotFoundError(
    uri,
    `Resource not found: ${uri}.${uris.length > 0 ? ` URIs look like ${quoteAll(uris)}.` : ""}`,
  );
}
