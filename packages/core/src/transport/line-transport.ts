import {
  type JSONRPCMessage,
  ProtocolErrorCode,
  parseJSONRPCMessage,
  type RequestId,
  type Transport,
} from "@modelcontextprotocol/server";
import { isPlainRequest } from "../server/plain.js";
import { serialize } from "../support/escaped-text.js";
import { NoRoom } from "../support/heap.js";
import { InFlight } from "../support/in-flight.js";
import { parseJson } from "../support/json.js";
import { idAtEdge } from "../support/message-id.js";
import { own } from "../support/values.js";
import { LineReader } from "./lines.js";
import { isTooDeep, MOST_MESSAGE_BYTES, TOO_DEEP, TOO_LARGE } from "./message-limits.js";
import { REPLAYED, type Streams } from "./streams.js";

/** After the input ends, how long requests in flight may still answer, as when they come from a pipe. */
const LAST_ANSWERS_MS = 1000;

/**
 * MCP's stdio framing. Unlike the SDK's transport it answers a malformed or oversized line with an
 * error and goes on, and it keeps integers beyond 2^53 exact.
 */
export class LineTransport implements Transport {
  onclose?: () => void;
  onerror?: (error: Error) => void;
  onmessage?: (message: JSONRPCMessage) => void;
  private readonly unanswered = new InFlight<unknown, true>();
  private unwritten = "";
  private state: "open" | "ending" | "closed" = "open";

  /** `inspect` sees each message first, and says whether it goes on to `onmessage`, at once or later. */
  constructor(
    private readonly streams: Streams,
    private readonly inspect: (message: JSONRPCMessage) => boolean | Promise<boolean>,
    private readonly closed: () => void,
  ) {}

  async start(): Promise<void> {
    const reader = new LineReader(MOST_MESSAGE_BYTES, {
      line: (text) => this.receive(text),
      oversized: (start, end) =>
        this.refuse(ProtocolErrorCode.InvalidRequest, TOO_LARGE, idAtEdge(start, end)),
    });
    const end = (): void => {
      if (this.state !== "open") return;
      reader.flush();
      this.state = "ending";
      setTimeout(() => void this.close(), this.unanswered.size === 0 ? 0 : LAST_ANSWERS_MS);
    };
    const { input, unread } = this.streams;
    if (unread) reader.push(unread);
    input
      .on("data", (chunk: Buffer) => reader.push(chunk))
      .on("end", end)
      .on("close", end)
      .on("error", end);
    if (input.readableEnded || input.destroyed) end();
    else input.resume();
  }

  async send(message: JSONRPCMessage): Promise<void> {
    if (this.state === "closed") return;
    if (own(message, "id") !== REPLAYED) this.write(serialize(message, "", "\n"));
    if (!("method" in message)) this.unanswered.delete(message.id);
    if (this.state === "ending" && this.unanswered.size === 0) await this.close();
  }

  async close(): Promise<void> {
    if (this.state === "closed") return;
    this.state = "closed";
    this.flush();
    this.streams.input.pause();
    this.onclose?.();
    this.closed();
  }

  private write(line: string | Buffer): void {
    if (typeof line === "string") {
      if (this.unwritten === "") setImmediate(this.flush);
      this.unwritten += line;
    } else {
      // Bytes are a long line, which is worth a write of its own.
      this.flush();
      this.streams.write(line);
    }
  }

  /** The replies of one turn of the event loop leave in one write, since each write wakes the client. */
  private readonly flush = (): void => {
    if (this.unwritten !== "") this.streams.write(this.unwritten);
    this.unwritten = "";
  };

  private receive(line: string): void {
    let value: unknown;
    let message: JSONRPCMessage;
    try {
      value = parseJson(line.trim(), "The request");
      if (isTooDeep(value)) {
        this.refuse(ProtocolErrorCode.InvalidRequest, TOO_DEEP, own(value, "id"));
        return;
      }
      message = isPlainRequest(value) ? value : parseJSONRPCMessage(value);
    } catch (error) {
      if (error instanceof NoRoom)
        this.refuse(ProtocolErrorCode.InvalidRequest, error.message, idAtEdge(line));
      else if (value === undefined)
        this.refuse(ProtocolErrorCode.ParseError, "Parse error: each line must be one JSON-RPC message.");
      else
        this.refuse(
          ProtocolErrorCode.InvalidRequest,
          "Invalid request: this is not a JSON-RPC 2.0 message.",
          own(value, "method") && own(value, "id"),
        );
      return;
    }
    if ("method" in message) {
      if (message.method === "notifications/cancelled") this.unanswered.delete(message.params?.requestId);
      else if ("id" in message && message.method !== "subscriptions/listen")
        this.unanswered.set(message.id, true);
    }
    const goesOn = this.inspect(message);
    if (goesOn === true) this.onmessage?.(message);
    else if (goesOn) void goesOn.then((wanted) => wanted && this.onmessage?.(message));
  }

  private refuse(code: number, message: string, id?: unknown): void {
    this.onerror?.(new Error(message));
    const known = typeof id === "string" || typeof id === "number";
    void this.send({ jsonrpc: "2.0", ...(known && { id: id as RequestId }), error: { code, message } });
  }
}
