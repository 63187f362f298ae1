import type { TestSpec } from "@mcpgen/core/manifest/schema/tests";
import { milliseconds } from "@mcpgen/core/support/units";
import { mapValues, messageOf } from "@mcpgen/core/support/values";
import { textOf } from "@mcpgen/core/template/text";
import type {
  BlobResourceContents,
  Client,
  ContentBlock,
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

/** Makes a test's call. A protocol error is a reply too. */
export async function replyTo(
  { tool, resource, prompt = "", input = {} }: TestSpec,
  client: Client,
  signal?: AbortSignal,
): Promise<Reply> {
  // The manifest's own timeout is the one that counts.
  const options = { timeout: milliseconds("24d"), signal };
  try {
    if (tool !== undefined) {
      const result = await client.callTool({ name: tool, arguments: input }, options);
      const texts = result.content.map(blockText);
      return { isError: result.isError === true, texts, structured: result.structuredContent };
    }
    if (resource !== undefined) {
      const { contents } = await client.readResource({ uri: resource }, options);
      return { isError: false, texts: contents.map(contentsText) };
    }
    const { messages } = await client.getPrompt(
      { name: prompt, arguments: mapValues(input, textOf) },
      options,
    );
    return { isError: false, texts: messages.map(({ content }) => blockText(content)) };
  } catch (error) {
    return { isError: true, texts: [messageOf(error)] };
  }
}
