// An older client names itself only in `initialize`. A host whose name matters gets it back as a session id
// that no replica has to keep, and so repeats it with every request.
import { randomUUID } from "node:crypto";
import { CLIENT_INFO_META_KEY, type JSONRPCRequest } from "@modelcontextprotocol/server";
import { quirksOf } from "../../server/quirks.js";
import type { HttpContext } from "./context.js";

const PREFIX = "client.";

export const isMark = (sessionId: string): boolean => sessionId.startsWith(PREFIX);

export function markClient(name: string, { extraHeaders }: HttpContext): void {
  const quirks = quirksOf(name);
  if (quirks) extraHeaders["mcp-session-id"] = `${PREFIX}${quirks.client}.${randomUUID()}`;
}

/** Puts a marked client's name where 2026-07-28 carries it. */
export function withClientName(requests: JSONRPCRequest[], { headers }: HttpContext): JSONRPCRequest[] {
  const id = headers["mcp-session-id"];
  if (id === undefined || !isMark(id)) return requests;
  const client = { [CLIENT_INFO_META_KEY]: { name: id.split(".")[1], version: "" } };
  return requests.map(({ params, ...request }) => ({
    ...request,
    params: { ...params, _meta: { ...params?._meta, ...client } },
  }));
}
