// The body of an HTTP reply, read by what it holds and not by its label, and written again for the SDK.
import type { JSONRPCMessage, RequestId } from "@modelcontextprotocol/client";
import { createParser } from "eventsource-parser";
import { Failure } from "../../support/failure.js";
import { replyTooLarge, unreachable } from "../http/wire.js";
import { brokenAnswer, messagesIn, noAnswer } from "./messages.js";

export const EVENT_STREAM = "text/event-stream";
export const ENDED_EARLY = "its reply ended without an answer.";

export interface RawReply {
  url: URL;
  /** The body, decoded. */
  texts: AsyncIterableIterator<string>;
  maxBytes: number;
}

export async function wholeText({ url, texts, maxBytes }: RawReply, start = ""): Promise<string> {
  let text = start;
  let size = Buffer.byteLength(start);
  for await (const piece of texts) {
    size += Buffer.byteLength(piece);
    if (size > maxBytes) break;
    text += piece;
  }
  if (size > maxBytes) throw replyTooLarge(url, maxBytes);
  return text;
}

/** The reply to a request. Unless it is a stream of events, it holds the answer or an error in its place. */
export async function answerIn(
  reply: RawReply,
  asked: RequestId,
): Promise<{ type: string; body: string | AsyncIterable<Uint8Array> }> {
  const asJson = (messages: JSONRPCMessage[]) => ({
    type: "application/json",
    body: JSON.stringify(messages),
  });
  try {
    let start = "";
    while (start === "") {
      const { done, value } = await reply.texts.next();
      if (done) break;
      start = value.trimStart();
    }
    if (/^[:a-z]/.test(start)) return { type: EVENT_STREAM, body: eventsIn(reply, asked, start) };
    const text = await wholeText(reply, start);
    const lines = /\}\r?\n\{/.test(text) ? text.split("\n") : [text];
    const messages = lines.flatMap((line) => messagesIn(line, asked));
    const isAnswered = messages.some(
      (message) => !("method" in message) && String(message.id) === String(asked),
    );
    return asJson(isAnswered ? messages : [...messages, noAnswer(asked, ENDED_EARLY)]);
  } catch (cause) {
    return asJson([broken(reply.url, asked, cause)]);
  }
}

function broken(url: URL, asked: RequestId, cause: unknown): JSONRPCMessage {
  const { message, kind } = cause instanceof Failure ? cause : unreachable(url, cause);
  return brokenAnswer(asked, message, kind);
}

const eventOf = (message: JSONRPCMessage): string => `data: ${JSON.stringify(message)}\n\n`;

/**
 * A stream may last as long as its session, so the limit is for each event. The SDK leaves a request waiting
 * when its stream breaks, so such a stream ends with an error for `asked`.
 */
export async function* eventsIn(reply: RawReply, asked?: RequestId, start = ""): AsyncGenerator<Uint8Array> {
  let written = "";
  let size = 0;
  const parser = createParser({
    onRetry(wait) {
      written += `retry: ${wait}\n\n`;
    },
    onEvent({ id, event, data }) {
      const messages = event === "endpoint" ? [] : messagesIn(data, asked);
      if (event === "endpoint") written += `event: endpoint\ndata: ${data}\n\n`;
      if (id) written += `id: ${id}\n${messages.length === 0 ? "data: \n\n" : ""}`;
      written += messages.map(eventOf).join("");
    },
  });
  const rewrite = (text: string): Uint8Array[] => {
    for (const [index, piece] of text.split(/\n\r?\n/).entries()) {
      size = (index === 0 ? size : 0) + Buffer.byteLength(piece);
      if (size > reply.maxBytes) throw replyTooLarge(reply.url, reply.maxBytes);
    }
    written = "";
    parser.feed(text);
    // An empty chunk would stall the Response that reads these.
    return written === "" ? [] : [Buffer.from(written)];
  };
  try {
    yield* rewrite(start);
    for await (const text of reply.texts) yield* rewrite(text);
    // Some servers leave out the blank line after their last event.
    yield* rewrite("\n\n");
  } catch (cause) {
    if (asked === undefined) throw cause;
    yield Buffer.from(eventOf(broken(reply.url, asked, cause)));
  } finally {
    await reply.texts.return?.();
  }
}
