import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { connectHttp, ERAS, folder, http, POST_HEADERS, textOf, upstream } from "@mcpgen/testing";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { load } from "../src/index.js";
import { MOST_HELD } from "../src/transport/http/admitted.js";
import { Origins } from "../src/transport/http/origins.js";
import { ANN, BOB, gate, served, TOKENS } from "./serve-http.js";

const ECHO = { tools: { echo: { input: { text: "string" }, returns: "{{text}}" } } };
const WATCHED = { resources: { note: { uri: "note://one", file: "note.txt" } } };
const NOTE = { files: { "note.txt": "first" } };
const WAITING = { tools: { wait: { input: { n: { default: 0 } }, handler: "wait" } } };
const post = (url, body, headers) =>
  http(url, { method: "POST", headers: { ...POST_HEADERS, ...headers }, body });
const updates = (client) =>
  client.notifications.filter(({ method }) => method === "notifications/resources/updated");

async function overFetch(manifest, { files, handlers } = {}) {
  const root = folder({ "manifest.yaml": { name: "test", ...manifest }, ...files });
  const app = await load(root, { handlers });
  onTestFinished(() => app.close());
  return {
    root,
    app,
    url: "http://localhost/api/mcp",
    fetch: (url, init) => app.fetch(new Request(url, init)),
  };
}

describe.each(
  ERAS.flatMap((era) => [
    [era, "node:http", served],
    [era, "app.fetch", overFetch],
  ]),
)("%s over %s", (era, _, start) => {
  it("lists, calls, and streams progress before the result", async () => {
    const work = (_input, { progress }) => progress(1, 2) ?? "done";
    const server = await start(
      { tools: { ...ECHO.tools, work: { handler: "work" } } },
      { handlers: { work } },
    );
    const client = await connectHttp(era, server.url, server);
    expect((await client.listTools()).tools.map(({ name }) => name)).toEqual(["echo", "work"]);
    expect(textOf(await client.call("echo", { text: "héllo" }))).toBe("héllo");
    const onprogress = vi.fn();
    expect(textOf(await client.call("work", {}, { onprogress }))).toBe("done");
    expect(onprogress.mock.calls).toEqual([[{ progress: 1, total: 2 }]]);
  });

  it("asks, confirms, and only then runs", async () => {
    const ask = { message: "Why {{id}}?", input: { why: "string", days: { type: "integer", default: 3 } } };
    const server = await start({
      tools: {
        drop: {
          input: { id: "string" },
          ask,
          confirm: "Drop {{id}}: {{@answers.why}}?",
          returns: "{{@answers}}",
        },
      },
    });
    const elicitation = vi.fn(() => ({ action: "accept", content: { why: "old", extra: 1 } }));
    const client = await connectHttp(era, server.url, { ...server, answers: { elicitation } });
    expect(JSON.parse(textOf(await client.call("drop", { id: "7" })))).toEqual({ why: "old", days: 3 });
    expect(elicitation.mock.calls.map(([{ message }]) => message)).toEqual(["Why 7?", "Drop 7: old?"]);
  });

  it("tells a subscriber of a change", async () => {
    const server = await start(WATCHED, NOTE);
    const client = await connectHttp(era, server.url, server);
    await client.watch("note://one");
    // An older client opens its stream in the background, and misses what comes before.
    let edits = 0;
    const edit = () =>
      writeFileSync(join(server.root, "note.txt"), `edit ${++edits}`) ?? updates(client)[0]?.params.uri;
    await expect.poll(edit, { interval: 200 }).toBe("note://one");
  });

  it("stops a call that is cancelled", async () => {
    const { calls, handler } = gate();
    const server = await start(WAITING, { handlers: { wait: handler } });
    const client = await connectHttp(era, server.url, {
      ...server,
      answers: { roots: () => ({ roots: [] }) },
    });
    const controller = new AbortController();
    const call = client.call("wait", {}, { signal: controller.signal }).catch(() => "cancelled");
    await expect.poll(() => calls).toHaveLength(1);
    controller.abort();
    expect(await call).toBe("cancelled");
    await expect.poll(() => calls[0].signal.aborted).toBe(true);
  });
});

describe.each(ERAS)("the shared server of %s", (era) => {
  it("keeps apart clients that use the same id, when one leaves or cancels", async () => {
    const { calls, handler } = gate();
    const { call, url } = await served(WAITING, { handlers: { wait: handler } });
    const leaving = new AbortController();
    const sent = [0, 1, 2].map((n) =>
      call("wait", { n }, { era, id: 1, signal: n === 0 ? leaving.signal : undefined }).catch(() => "left"),
    );
    await expect.poll(() => calls).toHaveLength(3);
    const cancel = { jsonrpc: "2.0", method: "notifications/cancelled", params: { requestId: 1 } };
    expect((await post(url, JSON.stringify(cancel))).status).toBe(202);
    leaving.abort();
    await expect
      .poll(() => calls.filter(({ signal }) => signal.aborted).map(({ input }) => input.n))
      .toEqual([0]);
    for (const { input, finish } of calls) finish(`n=${input.n}`);
    const [, ...answers] = await Promise.all(sent);
    expect(answers.map(({ message }) => [message.id, textOf(message.result)])).toEqual([
      [1, "n=1"],
      [1, "n=2"],
    ]);
  });

  it("is made once", async () => {
    const { service, text } = await served(ECHO);
    const made = vi.spyOn(service, "createServer");
    for (const word of ["a", "b", "c"]) expect(await text("echo", { text: word }, { era })).toBe(word);
    expect(made).toHaveBeenCalledTimes(1);
  });
});

describe("the headers of 2026-07-28", () => {
  const region = { type: "string", "x-mcp-header": "Region" };
  const manifest = { tools: { ...ECHO.tools, route: { input: { region }, returns: "{{region}}" } } };

  it.each([
    [{ "mcp-name": "other" }, 400],
    [{ "mcp-name": undefined }, 400],
    [{ "mcp-method": undefined }, 400],
    [{ "mcp-method": "tools/list" }, 400],
    [{ "mcp-protocol-version": undefined }, 400],
    [{ "mcp-name": "=?base64?ZWNobw==?=" }, 200],
  ])("answers %j with %i", async (headers, status) => {
    const reply = await (await served(manifest)).call("echo", { text: "x" }, { headers, id: "a" });
    expect([reply.status, reply.message.id, reply.message.error?.code]).toEqual([
      status,
      "a",
      status === 400 ? -32020 : undefined,
    ]);
  });

  it("holds Mcp-Param headers to the arguments", async () => {
    const { call } = await served(manifest);
    const statusWith = async (value) =>
      (await call("route", { region: "eu" }, { headers: { "mcp-param-region": value } })).status;
    expect([await statusWith("eu"), await statusWith("us"), await statusWith(undefined)]).toEqual([
      200, 400, 400,
    ]);
  });

  it("refuses an unknown revision, and methods that it does not have", async () => {
    const { send } = await served(ECHO);
    expect((await send("tools/list", {}, { era: "2099-01-01" })).message.error.data.supported).toEqual([
      "2026-07-28",
    ]);
    for (const method of ["ping", "prompts/list", "no/such"])
      expect((await send(method)).status, method).toBe(404);
  });
});

describe("sessions", () => {
  const guarded = { ...WATCHED, server: { auth: { tokens: TOKENS } } };

  it.each([
    ["plain tools", ECHO, { elicitation: {} }, false],
    [
      "a question and a client that cannot answer",
      { tools: { t: { confirm: true, returns: "x" } } },
      {},
      false,
    ],
    ["a question", { tools: { t: { confirm: true, returns: "x" } } }, { elicitation: {} }, true],
    ["a handler that may sample", { tools: { t: { steps: [{ handler: "wait" }] } } }, { sampling: {} }, true],
    ["a resource that never changes", { resources: { r: { uri: "r://x", returns: "x" } } }, {}, false],
    ["a file", WATCHED, {}, true],
  ])("for %s", async (_, manifest, capabilities, isNeeded) => {
    const { initialize } = await served(manifest, { ...NOTE, handlers: { wait: () => "" } });
    expect((await initialize(capabilities)).headers["mcp-session-id"] !== undefined).toBe(isNeeded);
  });

  it("belong to their caller, and end on DELETE", async () => {
    const { initialize, send, url } = await served(guarded, NOTE);
    const session = await initialize({}, ANN);
    expect((await send("ping", {}, { ...session, ...BOB })).status).toBe(404);
    for (const method of ["GET", "DELETE"])
      expect((await http(url, { ...session, ...BOB, method })).status).toBe(404);
    expect((await send("ping", {}, session)).status).toBe(200);
    expect((await http(url, { ...session, method: "DELETE" })).status).toBe(200);
    expect((await send("ping", {}, session)).status).toBe(404);
  });

  it("expire after half an hour without use", async () => {
    const { initialize, send } = await served(WATCHED, NOTE);
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => vi.useRealTimers());
    const session = await initialize();
    const statusAfter = async (minutes) => {
      vi.advanceTimersByTime(minutes * 60_000);
      return (await send("ping", {}, session)).status;
    };
    expect([await statusAfter(29), await statusAfter(29), await statusAfter(31)]).toEqual([200, 200, 404]);
  });

  it("are bounded, at the cost of the caller who opens too many", async () => {
    const { initialize, send } = await served(guarded, NOTE);
    const [bobs, oldest, next] = [
      await initialize({}, BOB),
      await initialize({}, ANN),
      await initialize({}, ANN),
    ];
    for (let held = 2; held <= MOST_HELD.byOneCaller; held++) await initialize({}, ANN);
    const statuses = await Promise.all(
      [bobs, oldest, next].map(async (session) => (await send("ping", {}, session)).status),
    );
    expect(statuses).toEqual([200, 404, 200]);
  });

  it("are the only place where a log level holds", async () => {
    const talk = (_, { log }) => log("info", "hello") ?? "ok";
    const { initialize, send, call } = await served(
      { tools: { talk: { handler: "talk" } } },
      { handlers: { talk } },
    );
    const session = await initialize({ roots: {} });
    for (const sending of [session, { era: "v1" }])
      await send("logging/setLevel", { level: "error" }, sending);
    expect((await call("talk", {}, session)).text).not.toContain("hello");
    expect((await call("talk", {}, { era: "v1" })).text).toContain("hello");
  });
});

it("refuses a subscription that would crowd out others, and frees what it held", async () => {
  const resources = { r: { uri: "r://{id}", returns: "{{id}}" } };
  const { send, url } = await served({ resources, server: { auth: { tokens: TOKENS } } });
  const uris = (length) => ({ resourceSubscriptions: Array.from({ length }, (_, id) => `r://${id}`) });
  const statusOf = async (count) =>
    (await send("subscriptions/listen", { notifications: uris(count) }, ANN)).status;
  expect([await statusOf(2000), await statusOf(300)]).toEqual([400, 503]);
  const client = await connectHttp("2026-07-28", url, ANN);
  await expect(client.watch("r://other")).resolves.toBeTypeOf("function");
});

it("refuses a long request that it would have to keep", async () => {
  const { send } = await served({ resources: { r: { uri: "r://{id}", returns: "x" } } });
  const uri = `r://${"x".repeat(250_000)}`;
  const opening = {
    protocolVersion: "2025-11-25",
    capabilities: {},
    clientInfo: { name: uri, version: "1" },
  };
  const replies = await Promise.all([
    send("initialize", opening, { era: "v1" }),
    send("resources/subscribe", { uri }, { era: "v1" }),
    send("subscriptions/listen", { notifications: { resourceSubscriptions: [uri] } }),
    send("resources/read", { uri }, { era: "v1" }),
  ]);
  expect(replies.map(({ status }) => status)).toEqual([413, 413, 413, 200]);
});

it("still watches a resource's files after a read that failed before it reached them", async () => {
  let isDown = false;
  const api = await upstream(() => (isDown ? { status: 500 } : { body: "ok" }));
  const resources = { note: { uri: "note://one", steps: [{ http: api.url }, { file: "note.txt" }] } };
  const { url, root, log } = await served({ resources }, { files: { "note.txt": "first" } });
  const client = await connectHttp("2026-07-28", url);
  await client.watch("note://one");
  isDown = true;
  writeFileSync(join(root, "note.txt"), "second");
  await expect.poll(() => log.join()).toContain("Could not check note://one");
  const tries = api.requests.length;
  writeFileSync(join(root, "note.txt"), "third");
  await expect.poll(() => api.requests.length).toBeGreaterThan(tries);
  isDown = false;
  writeFileSync(join(root, "note.txt"), "fourth");
  await expect.poll(() => client.notifications.map(({ params }) => params.uri)).toContain("note://one");
  expect(log.filter((line) => line.includes("Could not check"))).toHaveLength(1);
});

describe("bad requests", () => {
  const ping = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "ping" });
  const huge = JSON.stringify({ pad: "x".repeat(4 * 1024 * 1024) });

  it.each(
    [
      ["broken JSON", "{", {}, 400, -32700],
      ["bytes that are not UTF-8", Buffer.from([0x22, 0xff, 0x22]), {}, 400, -32700],
      ["JSON that is no message", "{}", {}, 400, -32600],
      ["an empty batch", "[]", {}, 400, -32600],
      ["a long batch", `[${Array(101).fill(ping)}]`, {}, 400, -32600],
      ["deep nesting", `${"[".repeat(100_000)}${"]".repeat(100_000)}`, {}, 400, -32600],
      ["too much", huge, { connection: "keep-alive" }, 413, -32600],
      [
        "too much, in chunks",
        huge,
        { "transfer-encoding": "chunked", connection: "keep-alive" },
        413,
        -32600,
      ],
      ["another media type", ping, { "content-type": "text/plain" }, 415, -32000],
      ["a client that takes no stream", ping, { accept: "application/json" }, 406, -32000],
      ["a client that refuses streams", ping, { accept: "*/*, text/*;q=0" }, 406, -32000],
      ["an unknown revision", ping, { "mcp-protocol-version": "1999-01-01" }, 400, -32000],
      ["an unknown session", ping, { "mcp-session-id": "none" }, 404, -32001],
    ].map(([name, ...rest]) => ({ name, rest })),
  )("refuses $name, and serves on", async ({ rest: [body, headers, status, code] }) => {
    const { url, text } = await served(ECHO);
    const reply = await post(url, body, headers);
    expect([reply.status, reply.message.error.code]).toEqual([status, code]);
    expect(reply.message.id).not.toBeNull();
    expect(await text("echo", { text: "alive" })).toBe("alive");
  });

  it("writes no null id into a refusal that the SDK words", async () => {
    const { send } = await served(ECHO);
    const headers = { "mcp-protocol-version": undefined, "mcp-method": "other" };
    for (const sending of [{ headers }, { era: "2099-01-01" }]) {
      const { status, message } = await send(
        "notifications/initialized",
        {},
        { ...sending, id: { toJSON() {} } },
      );
      expect([status, Object.keys(message)]).toEqual([400, ["jsonrpc", "error"]]);
    }
  });

  it.each(["*/*", undefined, "application/*, text/*;q=0.5", "Application/JSON, Text/Event-Stream"])(
    "serves a client whose Accept is %s",
    async (accept) => {
      const { url } = await served(ECHO);
      expect((await post(url, ping, { accept })).message.result).toEqual({});
    },
  );

  it("refuses other methods and paths", async () => {
    const { url, at } = await served(ECHO);
    for (const method of ["GET", "DELETE", "PUT"]) expect((await http(url, { method })).status).toBe(405);
    expect((await http(at("/"))).status).toBe(404);
  });

  it("answers a batch, with exact integers", async () => {
    const { url } = await served(ECHO);
    const call =
      '{"jsonrpc":"2.0","id":2,"method":"tools/call","params":{"name":"echo","arguments":{"text":9007199254740993}}}';
    const { message } = await post(url, `[${ping},${call}]`);
    expect(message.map(({ id }) => id)).toEqual([1, 2]);
    expect(textOf(message[1].result)).toBe("9007199254740993");
  });

  it("cuts off requests that stall, and serves others meanwhile", async () => {
    const [{ url, text }, { app }] = [await served(ECHO), await overFetch(ECHO)];
    const head = "POST /mcp HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n";
    const early = connect(Number(new URL(url).port), "127.0.0.1");
    await once(early, "connect");
    const firstAnswer = once(early, "data").then(String);
    const stalled = [head, `${head}Content-Length: 100\r\n\r\n{`].map((start) => {
      const socket = connect(Number(new URL(url).port), "127.0.0.1");
      socket.write(start);
      return once(socket, "data").then(String);
    });
    const init = { method: "POST", headers: POST_HEADERS, body: new ReadableStream(), duplex: "half" };
    const response = app.fetch(new Request("http://localhost/mcp", init));
    expect(await text("echo", { text: "alive" })).toBe("alive");
    for (const answer of await Promise.all(stalled)) expect(answer).toMatch(/^HTTP\/1.1 408/);
    expect((await response).status).toBe(408);
    early.write("GET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n");
    expect(await firstAnswer, "a connection that has sent nothing is only idle").toMatch(/^HTTP\/1.1 200/);
  });
});

describe("Host and Origin", () => {
  const server = {
    publicUrl: "https://tools.example.com/mcp",
    allowedHosts: ["*.internal"],
    allowedOrigins: ["https://App.example.com:443/"],
  };
  const passes = (headers, boundTo) => {
    try {
      return new Origins(server, boundTo).check({ headers, extraHeaders: {} }) ?? true;
    } catch {
      return false;
    }
  };

  it.each([
    [{ host: "localhost:3000" }, true],
    [{ host: "[::1]:3000" }, true],
    [{ host: "TOOLS.example.com" }, true],
    [{ host: "a.b.internal:80" }, true],
    [{ host: "notinternal" }, false],
    [{ host: "localhost.evil.example" }, false],
    [{ host: "127.0.0.1.evil.example" }, false],
    [{ host: "evil.example@localhost" }, false],
    [{ host: "192.0.2.1" }, false],
    [{}, false],
    [{ host: "localhost", origin: "http://127.0.0.1:6274" }, true],
    [{ host: "tools.example.com", origin: "http://localhost" }, false],
    [{ host: "localhost", origin: "https://tools.example.com" }, true],
    [{ host: "localhost", origin: "https://app.example.com" }, true],
    [{ host: "localhost", origin: "http://app.example.com" }, false],
    [{ host: "localhost", origin: "null" }, false],
  ])("%j passes: %s", (headers, expected) => expect(passes(headers)).toBe(expected));

  it("lets a server on the network be reached by address, but by no other name", () =>
    expect(["192.0.2.1:3000", "evil.example"].map((host) => passes({ host }, "0.0.0.0"))).toEqual([
      true,
      false,
    ]));

  it("is checked before anything runs, and CORS works for an allowed origin", async () => {
    const { url, call, at } = await served({ ...ECHO, server: { ...server, auth: { tokens: TOKENS } } });
    for (const headers of [{ host: "evil.example" }, { origin: "https://evil.example" }]) {
      const refused = await call("echo", { text: "x" }, { ...ANN, headers });
      expect([refused.status, refused.headers["access-control-allow-origin"]]).toEqual([403, undefined]);
    }
    expect((await http(at("/healthz"), { headers: { host: "pod-7" } })).status).toBe(200);

    const origin = "https://app.example.com";
    const preflight = await http(url, {
      method: "OPTIONS",
      headers: { origin, "access-control-request-headers": "mcp-name" },
    });
    expect(preflight).toMatchObject({
      status: 204,
      headers: { "access-control-allow-origin": origin, "access-control-allow-headers": "mcp-name" },
    });
    const { status, headers } = await call("echo", {}, { headers: { origin } });
    expect([status, headers["access-control-allow-origin"], headers.vary]).toEqual([401, origin, "Origin"]);
    expect(headers["access-control-expose-headers"]).toContain("WWW-Authenticate");
  });
});
