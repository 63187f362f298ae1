const REVISION = "2026-07-28";

/** The headers and body of a tool call. One with an odd `id` goes as an older client's. */
export function toolCall(id, name, args) {
  const isModern = id % 2 === 0;
  const headers = {
    "content-type": "application/json",
    accept: "application/json, text/event-stream",
    "mcp-protocol-version": isModern ? REVISION : "2025-11-25",
    ...(isModern && { "mcp-method": "tools/call", "mcp-name": name }),
  };
  const _meta = {
    "io.modelcontextprotocol/protocolVersion": REVISION,
    "io.modelcontextprotocol/clientCapabilities": {},
  };
  const params = { name, arguments: args, ...(isModern && { _meta }) };
  return { headers, body: JSON.stringify({ jsonrpc: "2.0", id, method: "tools/call", params }) };
}
