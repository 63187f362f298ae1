import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { closedPort, connectHttp, ERAS, textOf, upstream } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";
import { serve } from "./serve.js";
import { ANN, BOB, counter, gate, served, TOKENS } from "./serve-http.js";

const server = { auth: { tokens: TOKENS } };
const input = { a: { default: 0 }, b: { default: 0 } };

describe("cache", () => {
  it("is keyed by operation, arguments and caller", async () => {
    const tool = { input, cache: "1h", handler: "count" };
    const { text } = await served(
      { server, tools: { one: tool, two: tool } },
      { handlers: { count: counter() } },
    );
    const seen = [];
    for (const call of [
      ["one", { a: 1, b: 2 }, ANN],
      ["one", { b: 2, a: 1 }, { ...ANN, era: "v1" }],
      ["one", { a: 2, b: 2 }, ANN],
      ["two", { a: 1, b: 2 }, ANN],
      ["one", { a: 1, b: 2 }, BOB],
    ])
      seen.push(await text(...call));
    expect(seen).toEqual(["1", "1", "2", "3", "4"]);
  });

  it("expires", async () => {
    const { text } = await serve(
      { tools: { t: { cache: "50ms", handler: "count" } } },
      { handlers: { count: counter() } },
    );
    await expect.poll(() => text("t")).toBe("2");
  });

  it("is inherited only by read-only operations that do not opt out", async () => {
    const api = await upstream();
    const tools = {
      read: { http: `${api.url}/read` },
      write: { http: { url: `${api.url}/write`, method: "POST" } },
      fresh: { http: `${api.url}/fresh`, cache: false },
    };
    const { text } = await serve({ defaults: { cache: "1h" }, tools });
    for (const name of [...Object.keys(tools), ...Object.keys(tools)]) await text(name);
    expect(api.requests.map(({ path }) => path)).toEqual(["/read", "/write", "/fresh", "/write", "/fresh"]);
  });

  it("keeps neither errors nor fallback answers", async () => {
    const count = counter();
    const tools = {
      throws: { steps: [{ handler: "count" }, { fail: "no" }] },
      says: { handler: "says" },
      down: { http: `http://127.0.0.1:${await closedPort()}`, retry: 0, fallback: { handler: "count" } },
    };
    for (const tool of Object.values(tools)) tool.cache = "1h";
    const says = () => ({ isError: true, content: [{ type: "text", text: count() }] });
    const { call } = await serve({ tools }, { handlers: { count, says } });
    for (const name of [...Object.keys(tools), ...Object.keys(tools)]) await call(name);
    expect(count.runs).toBe(6);
  });

  it("shares one run, which lasts until its last caller leaves", async () => {
    const { calls, handler } = gate();
    const { client } = await serve(
      { tools: { t: { input, cache: "1h", handler: "wait" } } },
      { handlers: { wait: handler } },
    );
    const start = (a) => {
      const controller = new AbortController();
      const reply = client
        .callTool({ name: "t", arguments: { a } }, { signal: controller.signal })
        .then(textOf, () => "left");
      return { reply, leave: () => controller.abort() };
    };
    const [first, second, alone] = [start(1), start(1), start(2)];
    await expect.poll(() => calls).toHaveLength(2);
    first.leave();
    alone.leave();
    await expect.poll(() => calls.map(({ signal }) => signal.aborted)).toEqual([false, true]);
    calls[0].finish("shared");
    expect([await first.reply, await second.reply]).toEqual(["left", "shared"]);
  });

  it.each(ERAS)("never gives one user's answer to another, on %s", async (era) => {
    const requestedSchema = { type: "object", properties: { name: { type: "string" } } };
    const greet = async (_, { elicit }) => (await elicit({ message: "Name?", requestedSchema })).content.name;
    const ask = { message: "Name?", input: { name: "string" } };
    const tools = {
      handler: { cache: "1h", handler: "greet" },
      form: { cache: "1h", ask, returns: "{{@answers.name}}" },
    };
    const { url } = await served({ tools }, { handlers: { greet } });
    const names = ["ann", "bob"];
    const clients = await Promise.all(
      names.map((name) =>
        connectHttp(era, url, { answers: { elicitation: () => ({ action: "accept", content: { name } }) } }),
      ),
    );
    for (const tool of ["handler", "handler", "form", "form"])
      expect(await Promise.all(clients.map((client) => client.call(tool).then(textOf)))).toEqual(names);
  });

  it("is renewed by a subscription, which uses no allowance", async () => {
    const resources = { note: { uri: "note://one", file: "note.txt", cache: "1h", rateLimit: "2/h" } };
    const { client, read, root } = await serve({ resources }, { files: { "note.txt": "first" } });
    expect((await read("note://one")).text).toBe("first");
    const heard = new Promise((resolve) =>
      client.setNotificationHandler("notifications/resources/updated", resolve),
    );
    await client.subscribeResource({ uri: "note://one" });
    writeFileSync(join(root, "note.txt"), "second");
    await heard;
    expect((await read("note://one")).text).toBe("second");
  });

  it.each([
    ["is gone", (path) => rmSync(path), "Resource not found"],
    ["is too long to keep", (path) => writeFileSync(path, "x".repeat(5_000_000)), "xxxxx"],
  ])("is dropped by a subscription when the resource %s", async (_, change, expected) => {
    const resources = { note: { uri: "note://one", file: "note.txt", cache: "1h" } };
    const { client, read, root } = await serve({ resources }, { files: { "note.txt": "first" } });
    await client.subscribeResource({ uri: "note://one" });
    change(join(root, "note.txt"));
    const reread = () =>
      read("note://one").then(
        ({ text }) => text.slice(0, 5),
        ({ message }) => message,
      );
    await expect.poll(reread).toContain(expected);
  });
});

describe("rateLimit", () => {
  it("counts each caller and operation apart, and says when to try again", async () => {
    const tools = { one: { returns: "ok" }, two: { returns: "ok" } };
    const { text } = await served({ server, defaults: { rateLimit: "2/h" }, tools });
    const replies = await Promise.all([1, 2, 3].map(() => text("one", {}, ANN)));
    expect(replies.sort()).toEqual([
      expect.stringMatching(/rate limit of 2\/h\. Try again in 3\d{3} seconds\./),
      "ok",
      "ok",
    ]);
    expect([await text("one", {}, BOB), await text("two", {}, ANN)]).toEqual(["ok", "ok"]);
  });

  it("lets a caller in again", async () => {
    const { call } = await serve({ tools: { t: { rateLimit: "1/s", returns: "ok" } } });
    await expect.poll(async () => (await call("t")).isError, { interval: 1 }).toBe(true);
    await expect.poll(async () => textOf(await call("t"))).toBe("ok");
  });

  it("of the server may come from a variable, which is checked at the start", async () => {
    const manifest = { env: { LIMIT: null }, server: { rateLimit: "{{@env.LIMIT}}" } };
    const start = (LIMIT) => served(manifest, { env: { LIMIT } });
    await expect(start("many")).rejects.toThrow('"rateLimit" must be a count and a period');
    await expect(start("1/25d")).rejects.toThrow('"rateLimit" must have a period of at most 24d');
    const { send } = await start("1/h");
    const statusOf = async () => (await send("server/discover")).status;
    expect([await statusOf(), await statusOf()]).toEqual([200, 429]);
  });

  it("of the server answers 429 with Retry-After", async () => {
    const { call, send } = await served({
      server: { ...server, rateLimit: "2/15m" },
      tools: { t: { returns: "ok" } },
    });
    await send("tools/list", {}, ANN);
    expect((await call("t", {}, ANN)).status).toBe(200);
    const { status, headers, message } = await call("t", {}, { ...ANN, id: 9 });
    expect([status, message.id]).toEqual([429, 9]);
    expect(Number(headers["retry-after"])).toBeGreaterThan(800);
    expect((await call("t", {}, BOB)).status).toBe(200);
  });
});

describe("concurrency", () => {
  it("runs so many at once and the rest in order, skipping those who left", async () => {
    const { calls, handler } = gate();
    const { client } = await serve(
      { tools: { t: { input, concurrency: 2, handler: "wait" } } },
      { handlers: { wait: handler } },
    );
    const leaving = [0, 1, 2, 3, 4].map(() => new AbortController());
    const replies = leaving.map(({ signal }, a) =>
      client.callTool({ name: "t", arguments: { a } }, { signal }).then(textOf, () => "left"),
    );
    const started = () => calls.map((call) => call.input.a);
    await expect.poll(started).toEqual([0, 1]);
    leaving[2].abort();
    leaving[0].abort();
    await expect.poll(started).toEqual([0, 1, 3]);
    calls[1].finish("ok");
    await expect.poll(started).toEqual([0, 1, 3, 4]);
    for (const { finish } of calls) finish("ok");
    expect(await Promise.all(replies)).toEqual(["left", "ok", "left", "ok", "ok"]);
  });

  it("counts the wait against the timeout, and frees the place of work that never ends", async () => {
    const { calls, handler } = gate();
    const { error } = await serve(
      { tools: { t: { concurrency: 1, timeout: "200ms", handler: "wait" } } },
      { handlers: { wait: handler } },
    );
    for (const message of await Promise.all([error("t"), error("t"), error("t")]))
      expect(message).toContain("timed out");
    const before = calls.length;
    await error("t");
    expect(calls).toHaveLength(before + 1);
  });
});

describe("confirm", () => {
  const tool = { input, confirm: "Sure about {{a}}?", handler: "count" };

  it.each(ERAS)("runs nothing that is declined, dismissed or cannot be asked, on %s", async (era) => {
    const count = counter();
    const { url } = await served({ tools: { t: tool } }, { handlers: { count } });
    for (const [action, words] of [
      ["decline", "declined"],
      ["cancel", "dismissed"],
    ]) {
      const client = await connectHttp(era, url, { answers: { elicitation: () => ({ action }) } });
      expect(await client.call("t")).toMatchObject({
        isError: true,
        content: [{ text: expect.stringContaining(words) }],
      });
    }
    expect(await (await connectHttp(era, url)).call("t").then(textOf, String)).toMatch(
      /supports elicitation.* Use a host that can show .* "confirm" or "ask"/,
    );
    expect(count.runs).toBe(0);
  });

  it("is bound to its caller, tool and arguments, counts once, and works once", async () => {
    const count = counter();
    const { send } = await served(
      { server, tools: { t: { ...tool, rateLimit: "2/h" }, other: tool } },
      { handlers: { count } },
    );
    const call = async (params, who = ANN) =>
      (
        await send(
          "tools/call",
          { name: "t", arguments: { a: 1 }, ...params },
          { ...who, capabilities: { elicitation: {} } },
        )
      ).message;
    const inputResponses = { confirm: { action: "accept" } };
    const { inputRequests, requestState } = (await call({ inputResponses })).result;
    expect(inputRequests.confirm.params.message).toBe("Sure about 1?");

    const yes = { requestState, inputResponses };
    for (const misuse of [
      call(yes, BOB),
      call({ ...yes, name: "other" }),
      call({ ...yes, arguments: { a: 2 } }),
    ])
      expect((await misuse).error.message).toBe("Invalid or expired requestState");
    expect(textOf((await call(yes)).result)).toBe("1");
    expect(textOf((await call(yes)).result)).toContain("used already");
    expect(count.runs).toBe(1);
  });

  it.each([
    ["tools: { t: { confirm: no, returns: x } }", "write false"],
    ['defaults: { confirm: "true" }', "Write true without quotes"],
  ])("takes no word for a boolean as its question: %s", (line, fix) =>
    expect(serve(`name: x\n${line}`)).rejects.toThrow(fix),
  );

  it("comes from defaults, where true shows the call", async () => {
    const { url } = await served({
      defaults: { confirm: true },
      tools: { t: { input, returns: "x" }, free: { confirm: false, returns: "x" } },
    });
    const asked = [];
    const elicitation = ({ message }) => asked.push(message) && { action: "accept" };
    const client = await connectHttp("2026-07-28", url, { answers: { elicitation } });
    for (const name of ["t", "free"]) await client.call(name);
    expect(asked).toEqual(['Run the tool "t" with {"a":0,"b":0}?']);
  });
});
