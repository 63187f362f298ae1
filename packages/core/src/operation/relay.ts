// What a tool passes on of another MCP server's answer.
import type { CallToolResult, ContentBlock } from "@modelcontextprotocol/server";
import type { Outcome } from "../call/call.js";
import type { ToolSpec } from "../manifest/schema/operations.js";
import type { Failure } from "../support/failure.js";
import { isFields, withoutUndefined } from "../support/values.js";
import { textBlock } from "./content.js";

/** Whether the tool's answer is the other server's, with nothing reshaped. */
const onlyForwards = ({ mcp, select, returns, content }: ToolSpec): boolean =>
  mcp !== undefined && select === undefined && returns === undefined && content === undefined;

/** Such a schema repeats the other server's promise, and a call that has run did not fail by breaking it. */
export const forwardsOutputSchema = (spec: ToolSpec): boolean =>
  onlyForwards(spec) && spec.outputSchema !== undefined;

/** A reply of the one block that shows `outcome`. */
export function replyWith(block: ContentBlock, { attached }: Outcome): CallToolResult {
  return attached ? { ...attached.result, content: [{ ...block, ...attached.part }] } : { content: [block] };
}

/** A failure as a tool's answer. Only its message is masked. */
export function errorResultOf({ message, relayed }: Failure, spec: ToolSpec): CallToolResult {
  if (!relayed || !onlyForwards(spec)) return { content: [textBlock(message)], isError: true };
  const { content, structuredContent, _meta } = relayed as CallToolResult;
  const [first] = content.filter((block) => block.type === "text");
  const blocks = [{ ...first, ...textBlock(message) }, ...content.filter((block) => block.type !== "text")];
  // Some clients check even an error's structured content against the output schema.
  const isKept = isFields(structuredContent) && spec.output === undefined && spec.outputSchema === undefined;
  const data = isKept ? undefined : JSON.stringify(structuredContent);
  return withoutUndefined({
    content: data === undefined || message.includes(data) ? blocks : [...blocks, textBlock(data)],
    structuredContent: isKept ? structuredContent : undefined,
    _meta,
    isError: true,
  }) as CallToolResult;
}
