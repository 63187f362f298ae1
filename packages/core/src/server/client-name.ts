import { CLIENT_INFO_META_KEY, type Server, type ServerContext } from "@modelcontextprotocol/server";
import { own } from "../support/values.js";

/** What a client calls itself proves nothing, so it may choose a reply's form but never what is allowed. */
export function clientNameOf(server: Server, { mcpReq }: ServerContext): string {
  const name = own(own(mcpReq.envelope, CLIENT_INFO_META_KEY) ?? server.getClientVersion(), "name");
  return typeof name === "string" ? name : "";
}
