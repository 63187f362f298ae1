import { Failure, unwritten } from "@mcpgen/core/support/failure";
import { cloneData } from "@mcpgen/core/support/long-integers";
import { isFields, own } from "@mcpgen/core/support/values";
import { textOf } from "@mcpgen/core/template/text";
import type { MockKind } from "./kind.js";

const LIST_KEYS = { tool: "content", resource: "contents", prompt: "messages" };

export const mcpMocks: MockKind = {
  fit: ({ mcp }, { detail }) => (mcp === detail.name ? 1 : undefined),

  /** A whole MCP result is taken as it is. Anything else becomes the text of one. */
  answer({ unreachable, result }, { source, detail }) {
    if (unreachable)
      throw unwritten(new Failure(`Could not reach the server "${source}". Try again later.`, "unavailable"));
    const kind = detail.kind as keyof typeof LIST_KEYS;
    if (Array.isArray(own(result, LIST_KEYS[kind]))) return cloneData(result);
    const text = textOf(result);
    if (kind === "prompt") return { messages: [{ role: "user", content: { type: "text", text } }] };
    if (kind === "tool")
      return { content: [{ type: "text", text }], ...(isFields(result) && { structuredContent: result }) };
    const mimeType = typeof result === "string" ? "text/plain" : "application/json";
    return { contents: [{ uri: detail.name, mimeType, text }] };
  },

  describe: ({ detail }) => `mcp: ${detail.name}`,
};
