import { contentTexts } from "@mcpgen/core/operation/block-text";

export const { blockText, contentsText } = contentTexts("; --json prints it as base64");
