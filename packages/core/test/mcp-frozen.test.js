import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { closedPort, textOf, upstream } from "@mcpgen/testing";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { EVENTS, eventOf, rawServer } from "./mcp-raw.js";
import { isAlive } from "./processes.js";
import { ANY, serve } from "./serve.js";

const PROGRAM = fileURLToPath(new URL("mcp-stalling.js", import.meta.url));
const MAYBE = /May have been done: the tool "\w+" of "other"\.\nCheck the current state/;
const TIMED_OUT = "The call timed out after 300ms. Try again, or ask for less.";
const FINE = { result: { content: [{ type: "text", text: "1" }] } };
const isWindows = process.platform === "win32";

/** `hasty` and `patient` call any tool of the other server. */
async function front(source) {
  const log = [];
  const tool = { input: { tool: "string", args: ANY }, mcp: { tool: "{{tool}}", arguments: "{{args}}" } };
  const server = await serve(
    {
      sources: { other: { type: "mcp", ...source } },
      tools: { hasty: { ...tool, timeout: "300ms" }, patient: { ...tool, timeout: "40s" } },
    },
    { log: (level, message) => level !== "debug" && log.push(`${level}: ${message}`) },
  );
  const read = (file) => readFileSync(join(server.root, file), { encoding: "utf8", flag: "a+" });
  return {
    ...server,
    log,
    read,
    starts: () => read("starts").split("\n").filter(Boolean).map(Number),
    hasty: (tool, args) => server.error("hasty", { tool, args }),
    patient: (tool, args) => server.json("patient", { tool, args }),
  };
}

const program = (...oddities) => front({ run: [process.execPath, PROGRAM, ...oddities] });

/** Returns the function that runs the timers of the next milliseconds now. */
function clock() {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"], shouldAdvanceTime: true });
  onTestFinished(() => vi.useRealTimers());
  return (ms) => vi.advanceTimersByTime(ms);
}

describe.skipIf(isWindows)("a frozen program that ignores SIGTERM", () => {
  it.each(["stop", "spin", "mute"])("is replaced, with what it started: %s", async (way) => {
    const { hasty, patient, starts, read, log } = await program();
    const old = [await patient("pid"), await patient("helper")];
    expect(await hasty(way)).toMatch(MAYBE);
    expect(await hasty("record", { word: "a" })).toBe(TIMED_OUT);
    await Promise.all([patient("record", { word: "b" }), patient("record", { word: "b" })]);
    expect(old.filter(isAlive)).toEqual([]);
    expect([starts().length, read("record")]).toEqual([2, "bb"]);
    expect(log).toEqual([
      expect.stringMatching(/^warn: .* not usable: .*stopped answering, so its program is replaced\.$/),
      'info: The source "other" is usable again',
    ]);
  });

  it("is ended when nobody calls again, and when the app closes", async () => {
    const { hasty, patient, app } = await program();
    const first = await patient("pid");
    await hasty("stop");
    await expect.poll(() => isAlive(first)).toBe(false);
    const second = await patient("pid");
    await hasty("stop");
    await app.close();
    expect(isAlive(second)).toBe(false);
  });

  it("is replaced when it freezes before its opening", async () => {
    const skip = clock();
    const { hasty, patient, starts, read } = await program("stuck-at-first");
    expect(await hasty("record", { word: "a" })).toBe(TIMED_OUT);
    await expect.poll(starts).toHaveLength(1);
    skip(10_000);
    await patient("record", { word: "b" });
    expect([starts().map(isAlive), read("record")]).toEqual([[false, true], "b"]);
  });
});

describe("a program that is only slow", () => {
  it.each(["plain", "drops-pings"])("keeps its state and its other calls: %s", async (oddity) => {
    const { hasty, patient, log } = await program(oddity);
    const pid = await patient("pid");
    expect(await hasty("hang")).toMatch(MAYBE);
    const other = patient("wait", { ms: 3500 });
    await hasty("hang");
    expect([await other, await patient("pid"), log]).toEqual([pid, pid, []]);
  });

  it("may answer nothing for as long as one of its calls has time", async () => {
    const { hasty, patient, read } = await program();
    const pid = await patient("pid");
    const long = patient("work", { ms: 4500 });
    await expect.poll(() => read("record")).toBe("w");
    await hasty("pid");
    expect([await long, await patient("pid")]).toEqual([pid, pid]);
  });

  it("may finish a call that was cancelled", async () => {
    const { client, patient, read } = await program();
    const pid = await patient("pid");
    const cancel = new AbortController();
    const params = { name: "patient", arguments: { tool: "work", args: { ms: 4500 } } };
    const long = client.callTool(params, { signal: cancel.signal }).catch(() => {});
    await expect.poll(() => read("record")).toBe("w");
    cancel.abort();
    await long;
    expect(await patient("pid")).toBe(pid);
  });
});

it.skipIf(isWindows)("notices an exit while a process that it left behind holds its output", async () => {
  const { error, patient, read } = await program();
  const pid = await patient("pid");
  const failure = await error("patient", { tool: "abandon" });
  process.kill(Number(read("record")));
  expect(failure).toContain("exited with code 4");
  expect(await patient("pid")).not.toBe(pid);
});

/** A server with the SSE transport. Each stream's `state` says what becomes of its messages. */
async function sseServer(firstState = "fine") {
  const streams = [];
  const { url } = await upstream(({ method, path, body }, response) => {
    if (method === "GET") {
      const state = streams.length === 0 ? firstState : "fine";
      const number = streams.push({ response, state }) - 1;
      response.writeHead(200, EVENTS).flushHeaders();
      if (state !== "silent") response.write(`event: endpoint\ndata: /to/${number}\n\n`);
      return undefined;
    }
    const stream = streams[path.split("/to/")[1]];
    if (!stream || stream.state === "forgotten") return { status: 404 };
    const { id, method: asked } = JSON.parse(body);
    const serverInfo = { name: "sse", version: "1" };
    const opening = { result: { protocolVersion: "2024-11-05", capabilities: { tools: {} }, serverInfo } };
    if (id !== undefined && stream.state === "fine")
      stream.response.write(eventOf({ id, ...(asked === "initialize" ? opening : FINE) }));
    return { status: 202 };
  });
  return { url, streams };
}

const NEVER = () => ({ http: new Promise(() => {}) });

describe("an endpoint", () => {
  it("gets a new stream when the old one has gone silent", async () => {
    const { url, streams } = await sseServer();
    const { hasty, patient } = await front({ url });
    await patient("any");
    streams[0].state = "silent";
    expect(await hasty("any")).toMatch(MAYBE);
    expect([await patient("any"), streams.length]).toEqual([1, 2]);
    await expect.poll(() => streams[0].response.closed).toBe(true);
  });

  it("gets a new stream when the server has forgotten the old one", async () => {
    const { url, streams } = await sseServer();
    const { patient, log } = await front({ url });
    await patient("any");
    streams[0].state = "forgotten";
    expect([await patient("any"), log]).toEqual([1, []]);
  });

  it("is opened again when its stream never names an endpoint", async () => {
    const skip = clock();
    const { url, streams } = await sseServer("silent");
    const { hasty, patient } = await front({ url });
    expect(await hasty("any")).toBe(TIMED_OUT);
    await expect.poll(() => streams).toHaveLength(1);
    skip(10_000);
    expect(await patient("any")).toBe(1);
  });

  it.each(["server/discover", "initialize"])(
    "is opened again, with more time, when %s hangs",
    async (method) => {
      const skip = clock();
      const methods = { [method]: NEVER, "tools/call": () => FINE };
      const { url, requests } = await rawServer(methods);
      const { hasty, patient } = await front({ url });
      const openings = () => requests.filter(({ body }) => body.includes(`"${method}"`));
      await hasty("any");
      await expect.poll(openings).toHaveLength(1);
      skip(10_000);
      await expect.poll(() => openings()[0].socket.destroyed).toBe(true);
      let answer;
      methods[method] = () => ({ http: new Promise((resolve) => (answer = resolve)) });
      await hasty("any");
      await expect.poll(openings).toHaveLength(2);
      skip(11_000);
      await hasty("any");
      expect([openings().length, openings()[1].socket.destroyed]).toEqual([2, false]);
      delete methods[method];
      answer({ status: 503 });
      expect(await patient("any")).toBe(1);
    },
  );

  it.each(["older", "newer"])("keeps its connection when one call hangs: %s", async (era) => {
    const call = ({ params }) => (params.name === "hang" ? NEVER() : FINE);
    const { url, requests } = await rawServer({ "tools/call": call }, era);
    const { hasty, patient } = await front({ url });
    await patient("any");
    const before = requests.length;
    await hasty("hang");
    expect(await patient("any")).toBe(1);
    const questions = requests
      .slice(before)
      .filter(({ body }) => /"(ping|server\/discover|initialize)"/.test(body));
    expect(questions).toHaveLength(1);
  });

  it("may finish a call after it has stopped listening", async () => {
    let answer;
    const held = ({ id }) => ({
      http: new Promise((resolve) => (answer = () => resolve({ json: { jsonrpc: "2.0", id, ...FINE } }))),
    });
    const { url, server } = await rawServer({ "tools/call": held });
    const { patient, error } = await front({ url });
    const slow = patient("any");
    await expect.poll(() => answer).toBeDefined();
    server.close();
    await expect.poll(() => error("patient", { tool: "any" })).toMatch(/refused\. Try again later\.$/);
    answer();
    expect(await slow).toBe(1);
  });
});

describe("a failed tool call", () => {
  const cut = (_, { socket }) => void socket.destroy() ?? NEVER();
  const stream = (text) => () => ({ http: { headers: EVENTS, body: text } });
  const status = (code) => () => ({ http: { status: code } });
  const refusal = (code) => () => ({ error: { code, message: "No" } });
  const failed = async (answer, source) => {
    const { url, requests } = await rawServer({ "tools/call": answer });
    const message = await (await front({ url, ...source })).error("patient", { tool: "any" });
    expect(requests.filter(({ body }) => body.includes("tools/call"))).toHaveLength(1);
    return message;
  };

  it.each([
    ["a cut connection", cut],
    ["a stream without the answer", stream(": nothing\n\n")],
    ["a stream over the limit", stream(eventOf({ padding: "x".repeat(2000) }))],
    ["a 502", status(502)],
    ["an internal error", refusal(-32603)],
  ])("may have been done after %s", async (_, answer) => {
    const message = await failed(answer, { maxBytes: 1000 });
    expect(message).toMatch(MAYBE);
    expect(message).not.toMatch(/try again/i);
  });

  it.each([
    ["a 429", status(429)],
    ["a 403", status(403)],
    ["invalid arguments", refusal(-32602)],
  ])("was not done after %s", async (_, answer) => {
    expect(await failed(answer)).not.toMatch(/done/);
  });

  it("is the other server's own account when that answers with an error", async () => {
    const content = [{ type: "text", text: "Sold out. Try again later." }];
    expect(await failed(() => ({ result: { content, isError: true } }))).toBe(content[0].text);
  });

  it("names the calls that went before it", async () => {
    const answer = ({ params }) => ({ result: { ...FINE.result, isError: params.name === "ship" } });
    const { url } = await rawServer({ "tools/call": answer });
    const steps = ["pay", "ship"].map((tool) => ({ id: tool, mcp: { tool } }));
    const { error } = await serve({ sources: { other: { type: "mcp", url } }, tools: { t: { steps } } });
    expect(await error("t")).toMatch(/\nAlready done: [^\n;]*\(the tool "pay" of "other"\)\.\nCheck/);
  });

  it.each([
    ["a program that exits at once", async () => ({ run: [process.execPath, "-e", "process.exit(2)"] })],
    ["a closed port", async () => ({ url: `http://127.0.0.1:${await closedPort()}` })],
    ["an opening that gets a 500", async () => ({ url: (await upstream(() => ({ status: 500 }))).url })],
  ])("never left with %s, which is one outage and opens the breaker", async (_, source) => {
    const { call, log } = await front({ ...(await source()), breaker: { after: 3 } });
    const texts = [];
    for (let count = 0; count < 4; count++) texts.push(textOf(await call("patient", { tool: "any" })));
    expect(texts.join()).not.toMatch(/done/);
    expect(texts.map((text) => text.includes("is paused"))).toEqual([false, false, false, true]);
    expect(log).toEqual([expect.stringContaining('warn: The source "other" is not usable')]);
  });
});
