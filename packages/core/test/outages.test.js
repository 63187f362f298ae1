import { closedPort, upstream } from "@mcpgen/testing";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { serve } from "./serve.js";

async function flaky(source = {}, tools = {}) {
  const state = { answer: () => ({ status: 500 }) };
  const { url, requests } = await upstream((request) => state.answer(request));
  const log = [];
  const server = await serve(
    {
      sources: { api: { type: "http", url, ...source } },
      defaults: { retry: 0 },
      tools: { t: { http: "/" }, ...tools },
    },
    { log: (level, message) => level !== "debug" && log.push(`${level}: ${message}`) },
  );
  const repeat = async (count, name = "t") => {
    for (let index = 0; index < count; index++) await server.call(name);
  };
  return { ...server, state, requests, log, repeat };
}

/** Returns the function that moves the monotonic clock on. */
function clock() {
  const now = performance.now.bind(performance);
  let ahead = 0;
  const spy = vi.spyOn(performance, "now").mockImplementation(() => now() + ahead);
  onTestFinished(() => spy.mockRestore());
  return (ms) => {
    ahead += ms;
  };
}

const FINE = () => ({ body: "fine" });
const DOWN_AND_UP = [
  'warn: The source "api" is not usable: It answered 500.',
  'info: The source "api" is usable again',
];

describe("an outage", () => {
  it("is one line when it starts and one when it ends, also behind a fallback", async () => {
    const { state, log, repeat } = await flaky({}, { soft: { http: "/", fallback: { returns: "old" } } });
    await repeat(20);
    await repeat(20, "soft");
    state.answer = FINE;
    await repeat(5);
    expect(log).toEqual(DOWN_AND_UP);
  });

  it("is not a few errors among successes, nor refusals", async () => {
    const { state, log, repeat } = await flaky();
    const statuses = [500, 500, 200, 500, 500, 404, 429, 400, 401];
    state.answer = () => ({ status: statuses.shift() });
    await repeat(9);
    expect(log).toEqual([]);
  });

  it("starts with the first connection that is refused", async () => {
    const { log, repeat } = await flaky({ url: `http://127.0.0.1:${await closedPort()}` });
    await repeat(1);
    expect(log).toEqual([expect.stringMatching(/^warn: The source "api" is not usable: .*refused\.$/)]);
  });

  it("is not ended by a slow request from before it", async () => {
    const { state, log, repeat, text, requests } = await flaky({}, { slow: { http: "/slow" } });
    let finish;
    const held = new Promise((resolve) => (finish = resolve));
    state.answer = ({ path }) => (path === "/slow" ? held : { status: 500 });
    const slow = text("slow");
    await expect.poll(() => requests).toHaveLength(1);
    await repeat(3);
    finish(FINE());
    await slow;
    expect(log).toHaveLength(1);
  });

  it("is not the failure of a host that a caller chose", async () => {
    const fetch = { input: { url: "string" }, http: { source: "api", url: "{{url}}" } };
    const source = { allowHosts: ["127.0.0.1"], allowPrivate: true, breaker: { after: 1 } };
    const { state, log, error, text } = await flaky(source, { fetch });
    expect(await error("fetch", { url: `http://127.0.0.1:${await closedPort()}/` })).toContain("refused");
    state.answer = FINE;
    expect([await text("t"), log]).toEqual(["fine", []]);
  });
});

describe("a breaker", () => {
  it("stops calls, lets one try after each pause, and closes when that succeeds", async () => {
    const wait = clock();
    const soft = { http: "/", fallback: { returns: "old" } };
    const write = { http: { url: "/", method: "POST" } };
    const { state, requests, log, repeat, error, text, call } = await flaky(
      { breaker: { after: 2, pause: "1h" } },
      { soft, write },
    );
    await repeat(10);
    expect(await error("write")).toMatch(
      /^The source "api" is paused after 2 failures in a row, .* Try again in \d+ s\.$/,
    );
    expect([await text("soft"), requests.length]).toEqual(["old", 2]);

    wait(3_600_000);
    await Promise.all([1, 2, 3].map(() => call("t")));
    await repeat(3);
    expect(requests).toHaveLength(3);

    wait(3_600_000);
    state.answer = FINE;
    expect([await text("t"), await text("t")]).toEqual(["fine", "fine"]);
    expect(log).toEqual(DOWN_AND_UP);
  });

  it("counts timeouts, and only failures in a row", async () => {
    const { state, repeat, error } = await flaky(
      { breaker: { after: 2 } },
      { quick: { http: "/", timeout: "300ms" } },
    );
    await repeat(1);
    state.answer = () => ({ status: 404 });
    await repeat(3);
    await expect(error("t")).resolves.toContain("404");
    state.answer = () => new Promise(() => {});
    await repeat(2, "quick");
    expect(await error("t")).toContain("paused");
  });

  it("tries again when its trial is cancelled", async () => {
    const wait = clock();
    const { state, repeat, client, requests, call } = await flaky({ breaker: { after: 1, pause: "1h" } });
    await repeat(1);
    wait(3_600_000);
    state.answer = () => new Promise(() => {});
    const cancel = new AbortController();
    const trial = client.callTool({ name: "t" }, { signal: cancel.signal }).catch(() => {});
    await expect.poll(() => requests).toHaveLength(2);
    cancel.abort();
    await trial;
    state.answer = FINE;
    await expect.poll(async () => (await call("t")).isError).toBeFalsy();
  });

  it("is refused on a source that has no host of its own", async () => {
    const sources = { web: { type: "http", allowHosts: ["*"], breaker: {}, optional: true } };
    await expect(serve({ sources })).rejects.toThrow(/"breaker" does nothing.*"optional" does nothing/s);
  });
});
