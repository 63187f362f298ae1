// Apart from content.ts, so that a catalog can list its tools before the SDK has loaded.
import { type ContentBlock, isSpecType } from "@modelcontextprotocol/server";

export const isBlock = (value: unknown): value is ContentBlock => isSpecType.ContentBlock(value);
