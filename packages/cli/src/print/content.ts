import { contentTexts } from "@mcpgen/core/serving";

export const { blockText, contentsText } = contentTexts("; --json prints it as base64");
