import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { serve } from "./serve.js";

const NO_REPEAT = "The call has made its changes, so do not repeat it for the rest.";
const node = (code) => [process.execPath, "-e", code];

async function wordyApi() {
  const server = createServer((_, response) => response.end("x".repeat(100))).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { type: "http", url: `http://127.0.0.1:${server.address().port}` };
}

describe("a result that is cut", () => {
  it("does not ask for a repeat of a change", async () => {
    const db = { type: "sqlite", path: "a.db", writable: true, init: "create table if not exists t (a)" };
    const post = { http: { url: "/", method: "POST" }, maxOutput: 10 };
    const { text, error } = await serve({
      sources: { api: await wordyApi(), db },
      tools: {
        post,
        typed: { ...post, returns: { a: "{{@result}}" }, output: { a: "string" } },
        insert: { sql: { query: "insert into t values (1), (2) returning a", maxRows: 1 } },
      },
    });
    for (const reply of [await text("post"), await error("typed"), await text("insert")]) {
      expect(reply).toContain(NO_REPEAT);
      expect(reply).not.toMatch(/Ask for less|Narrow/);
    }
  });

  it("asks for less where no change is known", async () => {
    const tools = {
      get: { http: "/" },
      search: { http: { url: "/", method: "POST" }, annotations: { readOnlyHint: true } },
      program: { command: node("console.log('x'.repeat(100))") },
    };
    const { text } = await serve({ sources: { api: await wordyApi() }, defaults: { maxOutput: 10 }, tools });
    for (const name of Object.keys(tools)) expect(await text(name)).toMatch(/Ask for less\.\]$/);
  });
});

it("doubts a handler that heeds its timeout, also when a slow fallback answers", async () => {
  const slow = vi.fn((_, { signal }) => sleep(60_000, undefined, { signal }));
  const fallback = { command: node("console.log('Later.')"), timeout: "30s" };
  const { text } = await serve(
    { tools: { t: { handler: "slow", timeout: "200ms", fallback } } },
    { handlers: { slow } },
  );
  // A first call may run out of time while its code loads, before the handler.
  let reply;
  while (slow.mock.calls.length === 0) reply = await text("t");
  expect(reply).toMatch(/May have been done: the handler/);
});

it("takes the program of a resource or a prompt for a read", async () => {
  const command = { run: node("console.log('no JSON')"), as: "json" };
  const { client, read } = await serve({
    resources: { r: { uri: "test://r", command } },
    prompts: { p: { command, body: "{{@result}}" } },
  });
  await expect(read("test://r")).rejects.toThrow(/"as: text"\.$/);
  await expect(client.getPrompt({ name: "p" })).rejects.toThrow(/"as: text"\.$/);
});
