import { folder, rpc } from "@mcpgen/testing";
import { onTestFinished } from "vitest";
import { openService } from "../src/open.js";
import { startAudit } from "../src/server/audit.js";
import { serveHttp } from "../src/transport/http/serve.js";

export const TOKENS = [
  { id: "ann", token: "ann-token", scopes: ["read"] },
  { id: "bob", token: "bob-token", scopes: ["read", "write"] },
];
export const [ANN, BOB] = TOKENS.map(({ token }) => ({ token }));

/** Serves a manifest, given as an object without its name, on a loopback port. */
export async function served(manifest, { files, ...options } = {}) {
  const root = folder({ "manifest.yaml": { name: "test", ...manifest }, ...files });
  const log = [];
  const service = await openService(root, {
    log: (level, message) => log.push(`${level}: ${message}`),
    ...options,
  });
  startAudit(service);
  const { url, close } = await serveHttp(service, "127.0.0.1", 0);
  onTestFinished(async () => {
    await service.close();
    void close();
  });
  const send = (method, params, sending) => rpc(url, method, params, sending);
  const call = (name, args, sending) => send("tools/call", { name, arguments: args }, sending);
  return {
    root,
    url,
    log,
    service,
    close,
    send,
    call,
    at: (path) => new URL(path, url).href,
    text: async (...args) => (await call(...args)).message.result.content[0].text,
    /** Resolves to the options that put a request into the new session, if it got one. */
    async initialize(capabilities = {}, sending = {}) {
      const params = {
        protocolVersion: "2025-11-25",
        capabilities,
        clientInfo: { name: "test", version: "1" },
      };
      const { headers } = await send("initialize", params, { ...sending, era: "v1" });
      return { ...sending, era: "v1", headers: { "mcp-session-id": headers["mcp-session-id"] } };
    },
  };
}

/** A handler whose calls wait until the test lets them go. */
export function gate() {
  const calls = [];
  const handler = (input, { signal }) => new Promise((finish) => calls.push({ input, signal, finish }));
  return { calls, handler };
}

/** A handler that returns how often it has run. */
export function counter() {
  const handler = () => String(++handler.runs);
  return Object.assign(handler, { runs: 0 });
}
