// An older client describes itself only in `initialize`. What matters of that, a known host's name or that it
// shows views, comes back to it as a session id that no replica has to keep, and so is repeated with every request.
import { randomUUID } from "node:crypto";
import {
  CLIENT_CAPABILITIES_META_KEY,
  CLIENT_INFO_META_KEY,
  type InitializeRequest,
  type JSONRPCRequest,
} from "@modelcontextprotocol/server";
import type { Manifest } from "../../manifest/manifest.js";
import { APPS_CAPABILITY, declaresApps } from "../../server/apps.js";
import { hasViews } from "../../server/greeting.js";
import { quirksOf } from "../../server/quirks.js";
import type { HttpContext } from "./context.js";

const PREFIX = "client.";
const SHOWS_VIEWS = ".views";

export const isMark = (sessionId: string): boolean => sessionId.startsWith(PREFIX);

export function markClient({ params }: InitializeRequest, manifest: Manifest, http: HttpContext): void {
  const name = quirksOf(params.clientInfo.name)?.client ?? "";
  const views = declaresApps(params.capabilities) && hasViews(manifest) ? SHOWS_VIEWS : "";
  if (name || views) http.extraHeaders["mcp-session-id"] = `${PREFIX}${name}.${randomUUID()}${views}`;
}

/** Puts what a client's mark says where protocol 2026-07-28 carries it. */
export function withClientMark(requests: JSONRPCRequest[], { headers }: HttpContext): JSONRPCRequest[] {
  const id = headers["mcp-session-id"];
  if (id === undefined || !isMark(id)) return requests;
  const client = {
    [CLIENT_INFO_META_KEY]: { name: id.split(".")[1], version: "" },
    ...(id.endsWith(SHOWS_VIEWS) && { [CLIENT_CAPABILITIES_META_KEY]: APPS_CAPABILITY }),
  };
  return requests.map(({ params, ...request }) => ({
    ...request,
    params: { ...params, _meta: { ...params?._meta, ...client } },
  }));
}
