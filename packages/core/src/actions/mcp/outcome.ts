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
import { NoRoom, requireRoom } from "../../support/heap.js";
import { parseJson } from "../../support/json.js";
import { parsedSizeOf } from "../../support/json-size.js";
import { isUnsafeInteger } from "../../support/long-integers.js";
import { BINARY } from "../../support/media-types.js";
import { type Fields, withoutUndefined } from "../../support/values.js";
import { textOf } from "../../template/text.js";
import type { OperationKind } from "./schema.js";

const textsOf = (blocks: readonly ContentBlock[]): string[] =>
  blocks.flatMap((block) => (block.type === "text" ? block.text : []));

/** Most servers send their data as JSON text. */
function fromText(text: string): Outcome {
  try {
    return /^\s*[[{]/.test(text)
      ? { value: parseJson(text, "The other server's result"), written: text }
      : { value: text };
  } catch (error) {
    if (error instanceof NoRoom) throw error;
    return { value: text };
  }
}

const rounded = (json: string): unknown =>
  JSON.parse(json, (_, value) =>
    typeof value === "string" && isUnsafeInteger(value) ? Number(value) : value,
  );

/** A server may have rounded integers beyond 2^53 in its structured content, and kept their digits in its text. */
function exactly(structured: unknown, texts: readonly string[]): unknown {
  const twin = texts.find((text) => {
    if (!/\d{16}/.test(text)) return false;
    requireRoom(2 * parsedSizeOf(text), "The other server's result");
    try {
      return isDeepStrictEqual(rounded(text), rounded(JSON.stringify(structured)));
    } catch {
      return false;
    }
  });
  return twin === undefined ? structured : parseJson(twin);
}

/** Without the protocol's own keys, which speak of the other connection. */
function metaOf({ _meta }: { _meta?: Fields }): Fields {
  const kept = Object.entries(_meta ?? {}).filter(([key]) => !key.startsWith("io.modelcontextprotocol/"));
  return kept.length > 0 ? { _meta: Object.fromEntries(kept) } : {};
}

function failureOf(result: CallToolResult, name: string): Failure {
  const { content = [], structuredContent } = result;
  const embedded = content.flatMap((block) =>
    block.type === "resource" && "text" in block.resource ? block.resource.text : [],
  );
  const message = textsOf(content).join("\n") || textOf(structuredContent) || embedded.join("\n");
  const failure = new Failure(message || `The tool "${name}" failed without a message.`);
  failure.relayed = { content, structuredContent, ...metaOf(result) };
  return failure;
}

function fromTool(result: CallToolResult, name: string): Outcome {
  if (result.isError) throw failureOf(result, name);
  const { content = [], structuredContent: given, isError: _, _meta, ...others } = result;
  const texts = textsOf(content);
  const structuredContent = given === undefined ? undefined : exactly(given, texts);
  const mcp = withoutUndefined({ content, structuredContent, ...metaOf(result) });
  if (structuredContent !== undefined) return { value: structuredContent, mcp };
  const [only] = content;
  if (content.length === 1 && (only?.type === "image" || only?.type === "audio"))
    return { value: new Bytes(Buffer.from(only.data, "base64"), only.mimeType), mcp };
  if (texts.length < content.length) return { value: content, mcp };
  if (content.length > 1) return { value: texts.join("\n"), mcp };
  const part = withoutUndefined({ annotations: only?.annotations, _meta: only?._meta });
  // Some servers answer with their data in place of a result.
  const isBare = !only && Object.keys(others).length > 0;
  return {
    ...(isBare ? { value: others } : fromText(texts.join(""))),
    attached: { result: metaOf(result), part },
  };
}

function fromResource(result: ReadResourceResult): Outcome {
  const { contents } = result;
  const parts = contents.map(
    ({ mimeType, ...part }): Outcome => ({
      ...("text" in part
        ? fromText(part.text)
        : { value: new Bytes(Buffer.from(part.blob, "base64"), mimeType ?? BINARY) }),
      mimeType,
      attached: { result: metaOf(result), part: withoutUndefined({ _meta: part._meta }) },
    }),
  );
  return parts.length > 1
    ? { value: parts.map(({ value }) => value), mcp: { contents, ...metaOf(result) } }
    : (parts[0] ?? { value: null });
}

function fromPrompt(result: GetPromptResult): Outcome {
  const { messages } = result;
  const texts = textsOf(messages.map(({ content }) => content));
  const value = texts.length === messages.length ? texts.join("\n\n") : messages;
  return { value, mcp: { messages, ...metaOf(result) } };
}

export function outcomeOf(kind: OperationKind, name: string, result: Fields): Outcome {
  if (kind === "tool") return fromTool(result as CallToolResult, name);
  return kind === "resource"
    ? fromResource(result as ReadResourceResult)
    : fromPrompt(result as GetPromptResult);
}
