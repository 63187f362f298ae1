import type { BlobResourceContents, ContentBlock, TextResourceContents } from "@modelcontextprotocol/client";

const binaryNote = (base64: string, mimeType = "binary data"): string =>
  `[${mimeType}, ${Buffer.byteLength(base64, "base64")} bytes; --json prints it as base64]`;

export function contentsText(contents: TextResourceContents | BlobResourceContents): string {
  return "text" in contents ? contents.text : binaryNote(contents.blob, contents.mimeType);
}

export function blockText(block: ContentBlock): string {
  if (block.type === "text") return block.text;
  if (block.type === "resource") return contentsText(block.resource);
  return block.type === "resource_link"
    ? `[${block.name}: ${block.uri}]`
    : binaryNote(block.data, block.mimeType);
}
