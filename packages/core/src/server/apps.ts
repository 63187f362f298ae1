// How a client says that it has MCP Apps, the extension that shows a tool's view.
import { CLIENT_CAPABILITIES_META_KEY, type Server, type ServerContext } from "@modelcontextprotocol/server";
import { own, valueAt } from "../support/values.js";

export const APPS = "io.modelcontextprotocol/ui";
export const APP_MEDIA_TYPE = "text/html;profile=mcp-app";
export const APPS_CAPABILITY = { extensions: { [APPS]: { mimeTypes: [APP_MEDIA_TYPE] } } };

export function declaresApps(capabilities: unknown): boolean {
  const types = valueAt(capabilities, ["extensions", APPS, "mimeTypes"]);
  return Array.isArray(types) && types.includes(APP_MEDIA_TYPE);
}

export const showsViews = (server: Server, { mcpReq }: ServerContext): boolean =>
  declaresApps(own(mcpReq.envelope, CLIENT_CAPABILITIES_META_KEY) ?? server.getClientCapabilities());
