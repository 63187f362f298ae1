import { type JSONRPCRequest, ProtocolError, ProtocolErrorCode } from "@modelcontextprotocol/server";
import type { OperationSpec } from "../manifest/schema/operations.js";
import type { Catalog } from "../operation/catalog.js";
import type { Operation } from "../operation/operation.js";
import { valueAt } from "../support/values.js";
import { quoteAll } from "../support/words.js";

export type AnyOperation = Operation<OperationSpec>;

/** `granted` is undefined away from HTTP, where whoever started the server may use all of it. */
export function permits(granted: readonly string[] | undefined, operation: AnyOperation): boolean {
  return !granted || operation.policies().scopes.every((scope) => granted.includes(scope));
}

export function insufficientScope({ label, policies }: AnyOperation): ProtocolError {
  const { scopes } = policies();
  return new ProtocolError(
    ProtocolErrorCode.InvalidRequest,
    `Insufficient scope: the ${label} needs ${quoteAll(scopes, "and")}.`,
    { error: "insufficient_scope", scopes },
  );
}

/** The resource URIs that a `subscriptions/listen` request names. */
export function listenedUris(params: unknown): string[] {
  const named = [valueAt(params, ["notifications", "resourceSubscriptions"])].flat();
  return [...new Set(named.filter((name) => typeof name === "string"))];
}

/** The operations that a request would use. It may be malformed; its route will say so. */
export function targetsOf({ method, params }: JSONRPCRequest, catalog: Catalog): AnyOperation[] {
  const find = (lookUp: (name: string) => AnyOperation | undefined, ...path: string[]): AnyOperation[] => {
    const name = valueAt(params, path);
    const found = typeof name === "string" ? lookUp(name) : undefined;
    return found ? [found] : [];
  };
  switch (method) {
    case "tools/call":
      return find((name) => catalog.tools.get(name), "name");
    case "prompts/get":
      return find((name) => catalog.prompts.get(name), "name");
    case "resources/read":
    case "resources/subscribe":
      return find((uri) => catalog.findResource(uri)?.resource, "uri");
    case "completion/complete":
      return valueAt(params, ["ref", "type"]) === "ref/prompt"
        ? find((name) => catalog.prompts.get(name), "ref", "name")
        : find((uri) => catalog.resources.get(uri), "ref", "uri");
    case "subscriptions/listen":
      return listenedUris(params).flatMap((uri) => catalog.findResource(uri)?.resource ?? []);
    default:
      return [];
  }
}
