// Servers that write their own messages, as those without an SDK do.
import { upstream } from "@mcpgen/testing";

export const EVENTS = { "content-type": "text/event-stream" };

const capabilities = { tools: {}, resources: {}, prompts: {} };
const OPENINGS = {
  older: {
    initialize: { protocolVersion: "2025-11-25", capabilities, serverInfo: { name: "raw", version: "1" } },
  },
  newer: { "server/discover": { supportedVersions: ["2026-07-28"], capabilities } },
};
const NEWER_FIELDS = { resultType: "complete", ttlMs: 0, cacheScope: "private" };

export const eventOf = (message) => `data: ${JSON.stringify({ jsonrpc: "2.0", ...message })}\n\n`;

/**
 * Each of `methods` gets the message and the HTTP request and response. It returns the answer's fields, such as
 * `{ result }`, or `{ http }` for a reply of its own. `GET` answers that HTTP method.
 */
export function rawServer(methods, era = "older") {
  return upstream((request, response) => {
    if (request.method === "GET") return methods.GET ? methods.GET(request, response) : { status: 405 };
    const message = JSON.parse(request.body);
    if (message.id === undefined) return { status: 202 };
    const opening = OPENINGS[era][message.method];
    const { http, ...answer } =
      methods[message.method]?.(message, request, response) ??
      (opening ? { result: opening } : { error: { code: -32601, message: "Method not found" } });
    if (era === "newer" && answer.result) answer.result = { ...NEWER_FIELDS, ...answer.result };
    return http ?? { json: { jsonrpc: "2.0", id: message.id, ...answer } };
  });
}

/** A program that answers every call with this line, in which ID stands for the request's id and SENT for its line. */
export function rawProgram(line) {
  const script = `
    const [opening, line] = process.argv.slice(1).map((word) => Buffer.from(word, "base64").toString());
    require("node:readline").createInterface(process.stdin).on("line", (sent) => {
      const { id, method } = JSON.parse(sent);
      const answer = method === "initialize" ? opening : line;
      if (id !== undefined) console.log(answer.replace("ID", id).replace("SENT", () => JSON.stringify(sent)));
    });`;
  const opening = `{"jsonrpc":"2.0","id":ID,"result":${JSON.stringify(OPENINGS.older.initialize)}}`;
  return [process.execPath, "-e", script, ...[opening, line].map((text) => btoa(text))];
}
