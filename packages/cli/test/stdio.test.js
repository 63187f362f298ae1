import { connect, folder, mcpgen, rawServer, upstream } from "@mcpgen/testing";
import { expect, it } from "vitest";

const ENVELOPE = {
  "io.modelcontextprotocol/protocolVersion": "2026-07-28",
  "io.modelcontextprotocol/clientInfo": { name: "test", version: "1" },
  "io.modelcontextprotocol/clientCapabilities": { elicitation: {} },
};

const project = () =>
  folder({
    "manifest.yaml": {
      name: "x",
      env: { KEY: { secret: true, default: "hush-hush" } },
      tools: {
        echo: { input: { a: { optional: true } }, returns: "got {{a}}" },
        id: { input: { a: "integer" }, returns: "id {{a}}" },
        ...Object.fromEntries(
          ["hang", "stray", "ask", "tell"].map((name) => [
            name,
            { input: { a: { optional: true } }, handler: `./h.mjs#${name}` },
          ]),
        ),
      },
    },
    "h.mjs": `
      export const hang = () => new Promise(() => { setInterval(() => {}, 1000); console.log("hanging"); });
      export const stray = (_, { env }) => { Promise.reject(new Error("stray " + env.KEY)); console.error(env.KEY); return "ok"; };
      export const tell = (_, { log, env }) => { log("info", "key " + env.KEY); return "ok"; };
      export const ask = async (_, { elicit }) => (await elicit({ message: "?", requestedSchema: { type: "object", properties: {} } }, { key: "sure" })).action;`,
  });

const call = async (server, name, args) =>
  (await server.request("tools/call", { name, arguments: args })).result.content[0].text;

it.each(["2024-11-05", "2025-03-26", "2025-06-18", "2025-11-25"])("speaks revision %s", async (revision) => {
  const server = rawServer(project());
  expect((await server.initialize(revision)).result.protocolVersion).toBe(revision);
  expect(await call(server, "echo", { a: 1 })).toBe("got 1");
});

it("answers malformed and oversized lines with errors, and goes on", async () => {
  const server = rawServer(project());
  server.write('not json\n\n{"id":"q","method":5}\r\n');
  expect(await server.next()).toMatchObject({ error: { code: -32700 } });
  expect(await server.next()).toMatchObject({ id: "q", error: { code: -32600 } });
  await server.initialize();
  const params = { name: "echo", arguments: { a: "x".repeat(5 * 1024 * 1024), id: 1 } };
  for (const message of [
    { jsonrpc: "2.0", id: 77, method: "tools/call", params },
    { method: "tools/call", params, jsonrpc: "2.0", id: 77 },
  ]) {
    server.write(`${JSON.stringify(message)}\n`);
    expect(await server.next()).toMatchObject({
      id: 77,
      error: { message: expect.stringContaining("limit of 4 MB") },
    });
  }
  server.write(
    `{"jsonrpc":"2.0","id":78,"method":"tools/call","params":{"name":"echo","arguments":{"a":${"[".repeat(20_000)}${"]".repeat(20_000)}}}}\n`,
  );
  expect(await server.next()).toMatchObject({
    id: 78,
    error: { message: expect.stringContaining("200 levels") },
  });
  expect((await server.request("tools/call", { name: 5 })).error.code).toBe(-32602);
  expect(await call(server, "echo", null)).toBe("got ");
  expect(await call(server, "echo", '{"a": 1}')).toBe("got 1");
});

it("keeps an integer beyond 2^53 exact", async () => {
  const server = rawServer(project());
  await server.initialize();
  server.write(
    '{"jsonrpc":"2.0","id":9,"method":"tools/call","params":{"name":"id","arguments":{"a":9007199254740993}}}\n',
  );
  expect((await server.next()).result.content[0].text).toBe("id 9007199254740993");
});

it.each([
  ["stdin closes", (child) => child.stdin.end()],
  ...(process.platform === "win32" ? [] : [["it gets SIGTERM", (child) => child.kill("SIGTERM")]]),
])("exits with 0 when %s, even while a handler hangs", async (_, stop) => {
  const server = rawServer(project());
  await server.initialize();
  server.write(
    `${JSON.stringify({ jsonrpc: "2.0", id: 9, method: "tools/call", params: { name: "hang" } })}\n`,
  );
  await expect.poll(() => server.stderr).toContain("hanging");
  stop(server.child);
  expect(await server.exited).toEqual([0, null]);
});

it("answers a piped request that has no final line break before it exits", async () => {
  const input = JSON.stringify({
    jsonrpc: "2.0",
    id: 1,
    method: "tools/call",
    params: { name: "echo", _meta: ENVELOPE },
  });
  const { code, stdout } = await mcpgen(["serve", project()], { input });
  expect([code, JSON.parse(stdout).result.content]).toEqual([0, [{ type: "text", text: "got " }]]);
});

it("survives a handler's stray rejection, and masks secrets on stderr and in log messages", async () => {
  const server = rawServer(project());
  await server.initialize();
  expect(await call(server, "stray")).toBe("ok");
  await expect.poll(() => server.stderr).toContain("stray ***");
  expect(server.stderr).not.toContain("hush");
  expect(await server.request("tools/call", { name: "tell" })).toMatchObject({
    method: "notifications/message",
    params: { data: "key ***" },
  });
});

it("accepts an answer only with the state of the same call", async () => {
  const server = rawServer(project());
  const ask = (a, more) =>
    server.request("tools/call", { name: "ask", arguments: { a }, _meta: ENVELOPE, ...more });
  const inputResponses = { sure: { action: "accept", content: {} } };
  const { requestState, resultType } = (await ask(1, { inputResponses })).result;
  expect(resultType).toBe("input_required");
  expect((await ask(2, { inputResponses, requestState })).error.code).toBe(-32602);
  expect((await ask(1, { inputResponses, requestState: `${requestState}x` })).error.code).toBe(-32602);
  expect((await ask(1, { inputResponses, requestState })).result.content[0].text).toBe("accept");
});

it("serves only the selected operations", async () => {
  const client = await connect("v1", project(), {
    args: ["--only", "*a*", "--only", "id", "--exclude", "{hang,stray}"],
  });
  expect((await client.listTools()).tools.map(({ name }) => name)).toEqual(["id", "ask"]);
  await expect(client.call("hang")).rejects.toThrow("not found");
});

it("sends requests through HTTP_PROXY and HTTPS_PROXY, except for NO_PROXY", async () => {
  const [proxy, api] = [
    await upstream(() => ({ json: "proxied" })),
    await upstream(() => ({ json: "direct" })),
  ];
  const tunnels = [];
  proxy.server.on(
    "connect",
    ({ url }, socket) =>
      tunnels.push(url) && socket.end("HTTP/1.1 403 Forbidden\r\ncontent-length: 0\r\n\r\n"),
  );
  const root = folder({
    "manifest.yaml": {
      name: "x",
      tools: { plain: { http: api.url }, secure: { http: `https://127.0.0.1:${api.port}` } },
    },
  });
  const env = { HTTP_PROXY: proxy.url, HTTPS_PROXY: proxy.url };
  expect((await mcpgen(["call", root, "plain"], { env })).stdout).toBe("proxied\n");
  expect((await mcpgen(["call", root, "plain"], { env: { ...env, NO_PROXY: "127.0.0.1" } })).stdout).toBe(
    "direct\n",
  );
  await mcpgen(["call", root, "secure"], { env });
  expect(tunnels).toEqual([`127.0.0.1:${api.port}`]);
});
