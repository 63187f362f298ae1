// The SDK refuses a whole result for one odd part, such as the nulls that many languages write for absent fields.
import { isSpecType } from "@modelcontextprotocol/client";
import { type Fields, isFields } from "../../support/values.js";

/** Where a listing's entries go, unchecked, so that `readList` can judge each on its own. */
export const ENTRIES = "mcpgen/entries";

const LISTINGS = ["tools", "resources", "resourceTemplates", "prompts"];
const LISTS = [...LISTINGS, "content", "contents", "messages"];
/** A null inside these is data. */
const FREE_FORM = [
  "structuredContent",
  "_meta",
  "inputSchema",
  "outputSchema",
  "experimental",
  "inputRequests",
];

function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutNulls);
  if (!isFields(value)) return value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([, member]) => member !== null)
      .map(([key, member]) => [key, FREE_FORM.includes(key) ? member : withoutNulls(member)]),
  );
}

/** A block that MCP does not define is shown as text. */
function mendBlock(written: unknown): unknown {
  const block = withoutNulls(written);
  if (isSpecType.ContentBlock(block)) return block;
  if (typeof written === "string") return { type: "text", text: written };
  const { annotations: _, ...plain } = isFields(block) ? block : ({} as Fields);
  return isSpecType.ContentBlock(plain) ? plain : { type: "text", text: JSON.stringify(written) };
}

export function mendResult(written: Fields): Fields {
  const result = withoutNulls(written) as Fields;
  for (const key of LISTS) if (written[key] === null) result[key] = [];
  // Since protocol 2026-07-28, which has resultType, structured content may be any value.
  if (written.structuredContent === null && "resultType" in result) result.structuredContent = null;
  if ("content" in result) result.content = [written.content ?? []].flat().map(mendBlock);
  if (Array.isArray(written.messages)) {
    result.messages = written.messages.map((message) =>
      isFields(message) ? { role: message.role, content: mendBlock(message.content) } : message,
    );
  }
  const listing = "content" in result ? undefined : LISTINGS.find((key) => Array.isArray(result[key]));
  return listing ? { ...result, [listing]: [], [ENTRIES]: result[listing] } : result;
}
