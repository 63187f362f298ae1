import type { TestSpec } from "@mcpgen/core/manifest/schema/tests";
import { milliseconds } from "@mcpgen/core/support/units";
import { mapValues, messageOf } from "@mcpgen/core/support/values";
import { textOf } from "@mcpgen/core/template/text";
import type {
  BlobResourceContents,
  CallToolResult,
  Client,
  ContentBlock,
  GetPromptResult,
  ProgressCallback,
  ReadResourceResult,
  TextResourceContents,
} from "@modelcontextprotocol/client";

/** What a tool, a resource or a prompt answered, in one shape. */
export interface Reply {
  isError: boolean;
  /** One for each block or message. */
  texts: string[];
  structured?: unknown;
}

const binaryText = (base64: string, mimeType = "binary data"): string =>
  `[${mimeType}, ${Buffer.byteLength(base64, "base64")} bytes]`;

const contentsText = (contents: TextResourceContents | BlobResourceContents): string =>
  "text" in contents ? contents.text : binaryText(contents.blob, contents.mimeType);

function blockText(block: ContentBlock): string {
  if (block.type === "text") return block.text;
  if (block.type === "resource") return contentsText(block.resource);
  return block.type === "resource_link"
    ? `[${block.name}: ${block.uri}]`
    : binaryText(block.data, block.mimeType);
}

/** Takes the MCP result of a tool, a resource or a prompt. */
export function replyOf(result: object): Reply {
  const { content, contents, messages, isError, structuredContent } = result as Partial<
    Pick<CallToolResult, "content" | "isError" | "structuredContent"> &
      Pick<ReadResourceResult, "contents"> &
      Pick<GetPromptResult, "messages">
  >;
  const blocks = content ?? messages?.map((message) => message.content);
  const texts = blocks?.map(blockText) ?? contents?.map(contentsText) ?? [];
  return { isError: isError === true, texts, structured: structuredContent };
}

/** Makes a test's call. A protocol error is a reply too. */
export async function replyTo(
  { tool, resource, prompt = "", input = {} }: TestSpec,
  client: Client,
  signal?: AbortSignal,
  onprogress?: ProgressCallback,
): Promise<Reply> {
  // The manifest's own timeout is the one that counts.
  const options = { timeout: milliseconds("24d"), signal, onprogress };
  try {
    if (tool !== undefined) return replyOf(await client.callTool({ name: tool, arguments: input }, options));
    if (resource !== undefined) return replyOf(await client.readResource({ uri: resource }, options));
    return replyOf(await client.getPrompt({ name: prompt, arguments: mapValues(input, textOf) }, options));
  } catch (error) {
    return { isError: true, texts: [messageOf(error)] };
  }
}
