import type { CallToolResult, ContentBlock } from "@modelcontextprotocol/server";
import type { Call } from "../call/call.js";
import { head, shorten } from "../support/words.js";
import { textBlock } from "./content.js";

const LONGEST_NOTICE = 4000;

function textIn(block: ContentBlock): string {
  if (block.type === "text") return block.text;
  return block.type === "resource" && "text" in block.resource ? block.resource.text : "";
}

/** Text and structured content mostly say the same, and a model is shown one, so the longer counts. */
export function lengthOf({ content, structuredContent }: CallToolResult): number {
  const textLength = content.reduce((sum, block) => sum + textIn(block).length, 0);
  return Math.max(textLength, JSON.stringify(structuredContent)?.length ?? 0);
}

/** Cuts a reply's text to `most` characters, and says so. Structured content would bring the rest back, so it goes. */
export function cutReply(reply: CallToolResult, most: number, advice = "Ask for less."): CallToolResult {
  const wholeLength = lengthOf(reply);
  if (wholeLength <= most) return reply;
  const { structuredContent: _, ...rest } = reply;
  const length = lengthOf(rest);
  let room = most;
  const content = reply.content.flatMap((block): ContentBlock[] => {
    const whole = textIn(block);
    const text = head(whole, room);
    room -= Math.min(room, whole.length);
    if (text === whole) return [block];
    if (text === "") return [];
    return [
      block.type === "resource" ? { ...block, resource: { ...block.resource, text } } : textBlock(text),
    ];
  });
  const notice =
    length > most
      ? `[Cut: this is the first ${most} of ${length} characters; ${length - most} more were left out. ${advice}]`
      : `[Cut: ${wholeLength} characters of structured content were left out. ${advice}]`;
  return { ...rest, content: [...content, textBlock(notice)] };
}

/** What a call has to add to its result, as one masked text, if anything. */
export function noticeOf({ notices, runtime }: Call): string[] {
  if (notices.length === 0) return [];
  return [shorten(runtime.secrets.mask(notices.map((notice) => `[${notice}]`).join("\n")), LONGEST_NOTICE)];
}
