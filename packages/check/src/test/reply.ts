import { textOf } from "@mcpgen/core/languages";
import type { TestSpec } from "@mcpgen/core/manifest";
import { contentTexts } from "@mcpgen/core/serving";
import { mapValues, messageOf, milliseconds, parseJson } from "@mcpgen/core/support";
import type {
  CallToolResult,
  Client,
  GetPromptResult,
  ProgressCallback,
  ReadResourceResult,
} from "@modelcontextprotocol/client";

/** What a tool, a resource or a prompt answered, in one shape. */
export interface Reply {
  isError: boolean;
  /** One for each block or message. */
  texts: string[];
  structured?: unknown;
}

const { blockText, contentsText } = contentTexts();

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

/** Notices, such as "stopped after 10 pages", follow the result in blocks of their own. */
export function dataOf({ structured, texts: [first = ""] }: Reply): unknown {
  try {
    return structured ?? parseJson(first);
  } catch {
    return undefined;
  }
}
