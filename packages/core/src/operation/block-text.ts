import type { BlobResourceContents, ContentBlock, TextResourceContents } from "@modelcontextprotocol/server";

export interface ContentTexts {
  blockText(block: ContentBlock): string;
  contentsText(contents: TextResourceContents | BlobResourceContents): string;
}

/** Writes content for people. Binary data becomes its type and size, followed by `binaryHint`. */
export function contentTexts(binaryHint = ""): ContentTexts {
  const binaryText = (base64: string, mimeType = "binary data"): string =>
    `[${mimeType}, ${Buffer.byteLength(base64, "base64")} bytes${binaryHint}]`;
  const contentsText: ContentTexts["contentsText"] = (contents) =>
    "text" in contents ? contents.text : binaryText(contents.blob, contents.mimeType);
  return {
    contentsText,
    blockText(block) {
      if (block.type === "text") return block.text;
      if (block.type === "resource") return contentsText(block.resource);
      return block.type === "resource_link"
        ? `[${block.name}: ${block.uri}]`
        : binaryText(block.data, block.mimeType);
    },
  };
}
