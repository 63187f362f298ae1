import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { Agent, request } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { closedPort, connectHttp, ERAS, http, POST_HEADERS, rpc, textOf, upstream } from "@mcpgen/testing";
import { context, propagation, trace } from "@opentelemetry/api";
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";
import { describe, expect, it, onTestFinished } from "vitest";
import { serve } from "./serve.js";
import { ANN, BOB, gate, served, TOKENS } from "./serve-http.js";

const linesOf = (path) =>
  readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const MIXED = {
  env: { KEY: { secret: true, default: "s3cret-value" } },
  tools: {
    echo: { input: { text: "string" }, cache: "1h", returns: "{{text}}" },
    fail: { steps: [{ fail: "Bad key {{@env.KEY}}" }] },
    write: { scopes: ["write"], rateLimit: "1/h", returns: "ok" },
  },
  resources: { r: { uri: "r://{id}", returns: "{{id}}" } },
  server: { auth: { tokens: TOKENS }, audit: "logs/audit.jsonl" },
};

async function mixedCalls() {
  const server = await served(MIXED);
  const { call, send } = server;
  for (const args of [{ text: "s3cret-value\n" }, { text: "s3cret-value\n" }, {}])
    await call("echo", args, ANN);
  await call("fail", {}, ANN);
  for (const who of [ANN, BOB, BOB]) await call("write", {}, who);
  await call("unknown", {}, ANN);
  await send("resources/read", { uri: "r://7" }, { ...BOB, era: "v1" });
  return server;
}

describe("the audit file", () => {
  it("says who did what, when, how it went and how long it took, with secrets masked", async () => {
    const path = join((await mixedCalls()).root, "logs/audit.jsonl");
    const lines = linesOf(path);
    expect(lines.map(({ caller, name, outcome }) => `${caller} ${name} ${outcome}`)).toEqual([
      "ann echo ok",
      "ann echo ok",
      "ann echo invalid",
      "ann fail error",
      "ann write denied",
      "bob write ok",
      "bob write limited",
      "bob r ok",
    ]);
    expect(lines[1]).toEqual({
      time: expect.stringMatching(/^\d{4}-.*Z$/),
      caller: "ann",
      kind: "tool",
      name: "echo",
      arguments: { text: "***\n" },
      outcome: "ok",
      answeredBy: "cache",
      durationMs: expect.any(Number),
    });
    expect([lines[3].error, lines[7].uri]).toEqual(["Bad key ***", "r://7"]);
    expect(readFileSync(path, "utf8")).not.toMatch(/s3cret|-token/);
  });

  it("is written away from HTTP too, cuts long values, and survives rotation", async () => {
    const { text, root } = await serve(MIXED);
    const path = join(root, "logs/audit.jsonl");
    await text("echo", { text: "before" });
    renameSync(path, `${path}.1`);
    await text("echo", { text: "x".repeat(50_000) });
    expect(linesOf(path).map((line) => [line.caller, line.arguments.length])).toEqual([[null, 2001]]);
  });

  it("is not written when a variable in its path is unset", async () => {
    const env = { STAGE: { optional: true } };
    const { root } = await serve({ env, server: { audit: "audit-{{@env.STAGE}}.jsonl" } });
    expect(readdirSync(root)).toEqual(["manifest.yaml"]);
  });

  it("stops the start when it cannot be written", () =>
    expect(served({ ...MIXED, server: { audit: "." } })).rejects.toThrow("Cannot write the audit file"));
});

it("counts calls, errors and latency per operation, for callers with a token", async () => {
  const { at } = await mixedCalls();
  expect((await http(at("/metrics"))).status).toBe(401);
  const { text } = await http(at("/metrics"), ANN);
  expect(text.split("\n")).toEqual(
    expect.arrayContaining([
      'mcpgen_calls_total{kind="tool",name="echo",outcome="ok"} 2',
      'mcpgen_calls_total{kind="tool",name="write",outcome="denied"} 1',
      'mcpgen_call_errors_total{kind="tool",name="fail"} 1',
      'mcpgen_call_errors_total{kind="resource",name="r"} 0',
      'mcpgen_cache_hits_total{kind="tool",name="echo"} 1',
      'mcpgen_call_duration_seconds_count{kind="tool",name="echo"} 3',
      'mcpgen_http_responses_total{status="401"} 1',
    ]),
  );
  expect(text).not.toContain("unknown");
  expect(text.match(/(?<=^# TYPE ).*/gm).sort()).toEqual([
    "mcpgen_audit_lines_lost_total counter",
    "mcpgen_cache_hits_total counter",
    "mcpgen_call_duration_seconds histogram",
    "mcpgen_call_errors_total counter",
    "mcpgen_calls_total counter",
    "mcpgen_http_requests_in_flight gauge",
    "mcpgen_http_responses_total counter",
    "mcpgen_sessions gauge",
    "mcpgen_source_outages_total counter",
    "mcpgen_source_up gauge",
    "nodejs_heap_size_used_bytes gauge",
    "process_cpu_seconds_total counter",
    "process_resident_memory_bytes gauge",
  ]);
});

it("is ready only while its sources are, and healthy either way", async () => {
  const sources = { docs: { type: "files", root: "docs" } };
  const { at, root, log } = await served({ ...MIXED, sources });
  expect(await http(at("/readyz"))).toMatchObject({ status: 503, message: { sources: { docs: "down" } } });
  expect(log.join()).toContain('The source "docs" is not usable');
  expect((await http(at("/healthz"))).status).toBe(200);
  mkdirSync(join(root, "docs"));
  await expect
    .poll(() => http(at("/readyz")))
    .toMatchObject({ status: 200, message: { sources: { docs: "up" } } });
});

describe("trace context", () => {
  const [traceId, spanId] = ["4bf92f3577b34da6a3ce929d0e0e4736", "00f067aa0ba902b7"];
  const _meta = { traceparent: `00-${traceId}-${spanId}-01`, tracestate: "vendor=1" };
  const start = async () => {
    const api = await upstream();
    return { api, ...(await served({ tools: { get: { http: `${api.url}/items` } } })) };
  };

  it("passes from _meta to the upstream, when it is well formed", async () => {
    const { api, send } = await start();
    for (const meta of [_meta, {}, { traceparent: "00-bad\r\nx: y" }])
      await send("tools/call", { name: "get", _meta: meta });
    expect(api.requests.map(({ headers }) => [headers.traceparent, headers.tracestate])).toEqual([
      Object.values(_meta),
      [undefined, undefined],
      [undefined, undefined],
    ]);
  });

  it("passes on through another MCP server", async () => {
    const { api, url } = await start();
    const front = await served({
      sources: { back: { type: "mcp", url } },
      tools: { get: { mcp: { tool: "get" } } },
    });
    await front.send("tools/call", { name: "get", _meta });
    expect(api.requests.map(({ headers }) => headers.traceparent)).toEqual([_meta.traceparent]);
  });

  const registerProvider = () => {
    const exporter = new InMemorySpanExporter();
    new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
    onTestFinished(() => {
      for (const api of [trace, context, propagation]) api.disable();
    });
    return exporter;
  };

  it("starts afresh for each look of a subscription", async () => {
    const exporter = registerProvider();
    const api = await upstream();
    const { client } = await serve({ resources: { r: { uri: "r://one", http: api.url, poll: "100ms" } } });
    await client.subscribeResource({ uri: "r://one" });
    const looks = () => exporter.getFinishedSpans().filter(({ name }) => name === "GET");
    await expect.poll(() => looks().length).toBeGreaterThan(2);
    expect(
      looks()
        .slice(0, 3)
        .map((span) => span.parentSpanContext === undefined),
    ).toEqual([false, true, true]);
  });

  it.each(ERAS)("runs through spans when a provider is registered, on %s", async (era) => {
    const exporter = registerProvider();
    const { api, send } = await start();
    await send("tools/call", { name: "get", _meta }, { era });
    const [request, call] = exporter.getFinishedSpans();
    expect([call.name, call.spanContext().traceId, call.parentSpanContext.spanId]).toEqual([
      "tools/call get",
      traceId,
      spanId,
    ]);
    expect([request.name, request.parentSpanContext.spanId]).toEqual(["GET", call.spanContext().spanId]);
    expect(api.requests[0].headers.traceparent).toBe(`00-${traceId}-${request.spanContext().spanId}-01`);
  });
});

it("is ready without an optional source, and shows its outage as metrics", async () => {
  const sources = {
    reports: { type: "postgres", url: `postgres://127.0.0.1:${await closedPort()}/db`, optional: true },
  };
  const { at } = await served({ sources, tools: { t: { sql: "select 1" } } });
  const metrics = async () => (await http(at("/metrics"))).text.match(/^mcpgen_source.*/gm);
  expect(await metrics()).toEqual([
    'mcpgen_source_up{source="reports"} 1',
    'mcpgen_source_outages_total{source="reports"} 0',
  ]);
  expect(await http(at("/readyz"))).toMatchObject({ status: 200, message: { sources: { reports: "down" } } });
  expect(await metrics()).toEqual([
    'mcpgen_source_up{source="reports"} 0',
    'mcpgen_source_outages_total{source="reports"} 1',
  ]);
});

describe("a drain", () => {
  it("ends subscriptions in good order, and answers the calls in flight", async () => {
    const { calls, handler } = gate();
    const { send, call, close, at } = await served(
      { tools: { wait: { handler: "wait" } }, resources: { r: { uri: "r://one", returns: "x" } } },
      { handlers: { wait: handler } },
    );
    const listen = send("subscriptions/listen", { notifications: { resourceSubscriptions: ["r://one"] } });
    const replies = ERAS.map((era) => call("wait", {}, { era }));
    await expect.poll(() => calls).toHaveLength(2);
    await expect.poll(async () => (await http(at("/metrics"))).text).toContain("in_flight 4");
    const closed = close();
    expect((await listen).message.result.resultType).toBe("complete");
    await expect(call("wait")).rejects.toThrow("ECONNREFUSED");
    for (const { finish } of calls) finish("done");
    expect((await Promise.all(replies)).map(({ message }) => textOf(message.result))).toEqual([
      "done",
      "done",
    ]);
    await closed;
  });

  it("still takes an older client's answer to a question, and serves the others meanwhile", async () => {
    const { url, call, close, at } = await served({
      tools: { t: { confirm: true, returns: "ran" }, free: { returns: "x" } },
    });
    let closed;
    const elicitation = async () => {
      closed = close();
      expect((await http(at("/readyz"))).status).toBe(503);
      await sleep(300);
      expect(textOf((await call("free")).message.result)).toBe("x");
      return { action: "accept" };
    };
    const client = await connectHttp("v1", url, { answers: { elicitation } });
    expect(textOf(await client.call("t"))).toBe("ran");
    await closed;
  });

  it("serves a call that comes late on a connection that was idle, and then closes it", async () => {
    const { url, call, close } = await served({ tools: { t: { returns: "x" } } });
    const agent = new Agent({ keepAlive: true });
    const post = async () => {
      const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params: { name: "t" } });
      const [response] = await once(
        request(url, { method: "POST", agent, headers: POST_HEADERS }).end(body),
        "response",
      );
      await response.toArray();
      return [response.statusCode, response.headers.connection];
    };
    expect(await post()).toEqual([200, "keep-alive"]);
    const closed = close();
    await expect.poll(() => call("t").catch(({ code }) => code), { interval: 100 }).toBe("ECONNREFUSED");
    await sleep(400);
    expect(await post()).toEqual([200, "close"]);
    await closed;
  });

  it("answers the connections that were waiting to be accepted", async () => {
    const { url, close } = await served({ tools: { t: { returns: "x" } } });
    const replies = Array.from({ length: 100 }, () => rpc(url, "tools/call", { name: "t" }));
    await new Promise((resolve) => process.nextTick(resolve));
    await close();
    expect((await Promise.all(replies)).map(({ status }) => status)).toEqual(replies.map(() => 200));
  });
});
