import type { IncomingMessage, ServerResponse } from "node:http";
import type { Secrets } from "@mcpgen/core/serving";
import { shorten, valueAt } from "@mcpgen/core/support";
import { type HeaderMap, NodeHttpContext } from "@mcpgen/core/transport";
import type { Message } from "../wire.js";
import { cut } from "./parts.js";
import type { Origin } from "./trace.js";

const MOST_MESSAGES = 200;
const LONGEST_NAME = 60;
const CLIENT_NAME = ["params", "_meta", "io.modelcontextprotocol/clientInfo", "name"];

/** Keeps a copy of a JSON-RPC message. A long run of progress gives way to what follows it. */
export function overhear({ messages }: Origin, from: Message["from"], json: string, secrets: Secrets): void {
  messages[Math.min(messages.length, MOST_MESSAGES)] = { from, json: cut(secrets.mask(json)) };
}

function nameIn(json: string): unknown {
  try {
    const message: unknown = JSON.parse(json);
    return valueAt(message, CLIENT_NAME) ?? valueAt(message, ["params", "clientInfo", "name"]);
  } catch {
    return undefined;
  }
}

/** A host's request to /mcp, with a copy kept of each message that passes. */
export class TappedHttpContext extends NodeHttpContext {
  readonly origin: Origin = { messages: [] };

  /** `knownAs` is what the host called itself when its session began. */
  constructor(
    request: IncomingMessage,
    response: ServerResponse,
    private readonly secrets: Secrets,
    knownAs = "host",
  ) {
    super(request, response);
    this.origin.host = knownAs;
  }

  override async read(most: number): Promise<Buffer | undefined> {
    const body = await super.read(most);
    const json = String(body ?? "");
    const name = nameIn(json);
    if (typeof name === "string" && name) this.origin.host = shorten(this.secrets.mask(name), LONGEST_NAME);
    overhear(this.origin, "client", json, this.secrets);
    return body;
  }

  override send(status: number, headers: HeaderMap, body = ""): void {
    if (body) overhear(this.origin, "server", body, this.secrets);
    super.send(status, headers, body);
  }

  override write(chunk: string | Uint8Array): void {
    const [, json] = /^data: ([^\n]+)/m.exec(Buffer.from(chunk).toString()) ?? [];
    if (json) overhear(this.origin, "server", json, this.secrets);
    super.write(chunk);
  }
}
