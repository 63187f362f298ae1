// An upstream's result in two forms: as data for `select` and templates, and as sent, for passing on.
import { isDeepStrictEqual } from "node:util";
import type {
  CallToolResult,
  ContentBlock,
  GetPromptResult,
  ReadResourceResult,
} from "@modelcontextprotocol/server";
import type { Outcome } from "../../call/call.js";
import { Bytes } from "../../support/bytes.js";
import { Failure } from "../../support/failure.js";
import { parseJson } from "../../support/json.js";
import { BINARY } from "../../support/media-types.js";
import { type Fields, withoutUndefined } from "../../support/values.js";
import type { Kind } from "./schema.js";

const textsOf = (blocks: readonly ContentBlock[]): string[] =>
  blocks.flatMap((block) => (block.type === "text" ? block.text : []));

/** Most servers send their data as JSON text. */
function fromText(text: string): Outcome {
  try {
    return /^\s*[[{]/.test(text) ? { value: parseJson(text), written: text } : { value: text };
  } catch {
    return { value: text };
  }
}

/** The SDK rounds integers beyond 2^53. Their digits survive in the same data as text, which most servers send too. */
function exactly(structured: unknown, texts: readonly string[]): unknown {
  const twin = texts.find((text) => {
    try {
      return /\d{16}/.test(text) && isDeepStrictEqual(JSON.parse(text), structured);
    } catch {
      return false;
    }
  });
  return twin === undefined ? structured : parseJson(twin);
}

function fromTool(
  { content = [], structuredContent: rounded, isError }: CallToolResult,
  name: string,
): Outcome {
  const texts = textsOf(content);
  if (isError) throw new Failure(texts.join("\n") || `The tool "${name}" failed without a message.`);
  const structuredContent = rounded === undefined ? undefined : exactly(rounded, texts);
  const mcp = withoutUndefined({ content, structuredContent });
  if (structuredContent !== undefined) return { value: structuredContent, mcp };
  const [only] = content;
  if (content.length === 1 && (only?.type === "image" || only?.type === "audio"))
    return { value: new Bytes(Buffer.from(only.data, "base64"), only.mimeType), mcp };
  if (texts.length < content.length) return { value: content, mcp };
  return content.length > 1 ? { value: texts.join("\n"), mcp } : fromText(texts.join(""));
}

function fromResource({ contents }: ReadResourceResult): Outcome {
  const parts = contents.map(
    ({ mimeType, ...part }): Outcome => ({
      ...("text" in part
        ? fromText(part.text)
        : { value: new Bytes(Buffer.from(part.blob, "base64"), mimeType ?? BINARY) }),
      mimeType,
    }),
  );
  return parts.length > 1
    ? { value: parts.map(({ value }) => value), mcp: { contents } }
    : (parts[0] ?? { value: null });
}

function fromPrompt({ messages }: GetPromptResult): Outcome {
  const texts = textsOf(messages.map(({ content }) => content));
  return { value: texts.length === messages.length ? texts.join("\n\n") : messages, mcp: { messages } };
}

export function outcomeOf(kind: Kind, name: string, result: Fields): Outcome {
  if (kind === "tool") return fromTool(result as CallToolResult, name);
  return kind === "resource"
    ? fromResource(result as ReadResourceResult)
    : fromPrompt(result as GetPromptResult);
}
