import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connectHttp, ERAS, folder, textOf, upstream } from "@mcpgen/testing";
import { accept, NAME_FORM, tasksAt, WITH_TASKS } from "@mcpgen/testing/tasks";
import { Client, InMemoryTransport, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { TasksClientExtension } from "@modelcontextprotocol/client/ext/tasks";
import { McpServer } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { load } from "../src/index.js";
import { Reloader } from "../src/reload/reloader.js";
import { serveHttp } from "../src/transport/http/serve.js";
import { ANN, BOB, counter, gate, served, TOKENS } from "./serve-http.js";

const NOT_FOUND = { error: { code: -32602, message: expect.stringContaining("Task not found") } };
const auth = { tokens: TOKENS };

/** Serves one task tool, `work`, whose handler is given. */
async function withHandler(handler, tool = {}, manifest = {}, options = {}) {
  const tools = { work: { task: true, handler: "work", ...tool } };
  const server = await served({ tools, ...manifest }, { handlers: { work: handler }, ...options });
  return { ...server, tasks: tasksAt(server.url) };
}

async function sdkClient(transport) {
  const tasks = new TasksClientExtension();
  const options = { extensions: [tasks], versionNegotiation: { mode: { pin: "2026-07-28" } } };
  const client = new Client({ name: "test", version: "1" }, options);
  await client.connect(transport);
  onTestFinished(() => client.close());
  return tasks;
}

const auditOf = ({ root }) =>
  readFileSync(join(root, "audit.log"), "utf8").trim().split("\n").map(JSON.parse);

describe("a tool with task", () => {
  it("gives the SDK's client the result that an ordinary call gives, long integers too", async () => {
    const api = await upstream(({ body }) => ({ json: { sent: body } }));
    const tool = {
      task: true,
      input: { id: "integer" },
      http: { url: api.url, method: "POST", json: { id: "{{id}}" } },
      output: { sent: "string" },
    };
    const { url } = await served({ tools: { tool } });
    const tasks = await sdkClient(new StreamableHTTPClientTransport(new URL(url)));
    const input = { id: "9007199254740993" };
    const { task } = await tasks.callTool({ name: "tool", arguments: input });
    const { result } = await tasks.waitFor(task.taskId, { pollIntervalMs: 5 });
    expect(result.structuredContent).toEqual({ sent: '{"id":9007199254740993}' });
    for (const era of ERAS) {
      const { content, structuredContent } = await (await connectHttp(era, url)).call("tool", input);
      expect(result).toMatchObject({ content, structuredContent });
    }
  });

  it("is refused to a client without tasks when required, before any question", async () => {
    const work = counter();
    const { url, call } = await withHandler(work, { task: "required", confirm: true });
    const { error } = (await call("work")).message;
    expect(error).toMatchObject({
      code: -32021,
      data: { requiredCapabilities: { extensions: WITH_TASKS.extensions } },
    });
    const older = await (await connectHttp("v1", url)).call("work");
    expect([older.isError, textOf(older)]).toEqual([true, expect.stringContaining("runs only as a task")]);
    expect(work.runs).toBe(0);
  });

  it("leaves a manifest without one as it was", async () => {
    const { send, url } = await served({ tools: { plain: { returns: "x", task: false } } });
    expect((await send("server/discover")).message.result.capabilities.extensions).toBeUndefined();
    expect((await tasksAt(url).get("a")).error.code).toBe(-32601);
  });

  it("works on a server of the library's user", async () => {
    const app = await load(
      folder({ "manifest.yaml": { name: "t", tools: { work: { task: true, returns: "done" } } } }),
    );
    onTestFinished(() => app.close());
    const [clientSide, transport] = InMemoryTransport.createLinkedPair();
    const create = () => {
      const server = new McpServer({ name: "own", version: "1" });
      app.register(server);
      return server;
    };
    serveStdio(create, { transport });
    const tasks = await sdkClient(clientSide);
    const { task } = await tasks.callTool({ name: "work" });
    expect(textOf((await tasks.waitFor(task.taskId, { pollIntervalMs: 5 })).result)).toBe("done");
  });

  it("answers bad arguments at once, and a failure as a completed task", async () => {
    const { tasks } = await withHandler(() => Promise.reject(new Error("No luck.")), {
      input: { n: "integer" },
    });
    expect(await tasks.call("work", { n: "x" })).toMatchObject({ resultType: "complete", isError: true });
    const { result } = await tasks.reaches(await tasks.start("work", { n: 1 }), { status: "completed" });
    expect([result.isError, textOf(result)]).toEqual([true, "No luck."]);
  });

  it("has an hour unless it sets a timeout itself, and holds up no shutdown", async () => {
    const { handler, calls } = gate();
    const tools = {
      long: { task: true, handler: "h" },
      short: { task: true, handler: "h", timeout: "20ms" },
    };
    const server = await served({ defaults: { timeout: "1ms" }, tools }, { handlers: { h: handler } });
    const tasks = tasksAt(server.url);
    expect(server.service.catalog.tools.get("long").limits.timeout).toBe("1h");
    await tasks.start("long");
    await expect.poll(() => calls).toHaveLength(1);
    expect(await tasks.text(await tasks.start("short"))).toContain("timed out after 20ms");
    await server.close();
    await server.service.close();
    expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, true]);
  });

  it("fails when its app closes under a server that goes on", async () => {
    const root = folder({ "manifest.yaml": { name: "t", tools: { work: { task: true, handler: "h" } } } });
    const app = await load(root, { handlers: { h: gate().handler } });
    const [clientSide, transport] = InMemoryTransport.createLinkedPair();
    serveStdio(() => app.createServer(), { transport });
    const tasks = await sdkClient(clientSide);
    const { task } = await tasks.callTool({ name: "work" });
    await app.close();
    expect((await tasks.get(task.taskId)).error.message).toContain("shut down before this task finished");
  });

  it("ends on the version that it began on, and stays to be read after its tool is gone", async () => {
    const { handler, calls } = gate();
    const work = { task: true, handler: "./h.mjs#work", returns: "old {{@result}}" };
    const root = folder({
      "manifest.yaml": { name: "t", tools: { work } },
      "h.mjs": "export const work = (...args) => globalThis.heldTask(...args);",
    });
    vi.stubGlobal("heldTask", handler);
    const reloader = await Reloader.start(root);
    const { url, close } = await serveHttp(reloader.service, "127.0.0.1", 0);
    onTestFinished(() => {
      reloader.stop();
      void close();
      return reloader.service.close();
    });
    const tasks = tasksAt(url);
    const id = await tasks.start("work");
    await expect.poll(() => calls).toHaveLength(1);
    writeFileSync(join(root, "manifest.yaml"), "name: t\ntools: { other: { returns: x } }\n");
    await expect.poll(() => reloader.service.catalog.tools.has("other")).toBe(true);
    calls[0].finish("result");
    expect(await tasks.text(id)).toBe("old result");
  });
});

describe("a task's status message", () => {
  it("follows steps, until and a handler's progress, with secrets masked", async () => {
    let state = "running";
    const api = await upstream(() => ({ json: { state } }));
    const { handler, calls } = gate();
    const report = (input, context) => {
      context.progress(1, 2, `Using ${context.env.KEY}`);
      return handler(input, context);
    };
    const steps = [
      { http: api.url, until: '{{eq @result.state "done"}}', every: "10ms" },
      { handler: "report" },
    ];
    const { url } = await served(
      { env: { KEY: { secret: true } }, tools: { work: { task: true, steps } } },
      { handlers: { report }, env: { KEY: "a-very-secret-key" } },
    );
    const tasks = tasksAt(url);
    const id = await tasks.start("work");
    const waiting = await tasks.reaches(id, {
      status: "working",
      statusMessage: expect.stringMatching(/step 1/),
    });
    state = "done";
    const later = await tasks.reaches(id, { statusMessage: "Using *** (75%)" });
    expect(later.ttlMs).toBeGreaterThanOrEqual(waiting.ttlMs);
    calls[0].finish("over");
    expect(await tasks.text(id)).toBe("over");
  });
});

describe("a task's questions", () => {
  it("has confirm and ask answered before it exists, and one yes starts one task", async () => {
    const ask = { message: "Name?", input: { name: "string" } };
    const work = { task: true, ask, confirm: "Sure?", rateLimit: "2/h", returns: "{{@answers.name}}" };
    const tasks = tasksAt((await served({ tools: { work } })).url);
    const answer = ({ requestState }, inputResponses) =>
      tasks.call("work", {}, { requestState, inputResponses });
    const asked = await answer(await tasks.call("work", {}), { ask: accept({ name: "Ada" }) });
    expect(await answer(asked, { confirm: { action: "decline" } })).toMatchObject({ isError: true });
    expect(await tasks.text((await answer(asked, { confirm: accept() })).taskId)).toBe("Ada");
    expect(textOf(await answer(asked, { confirm: accept() }))).toContain("used already");
  });

  it("lets a handler ask after a write, runs it once, and never uses a key twice", async () => {
    const api = await upstream();
    const work = async (_, { elicit }) => {
      const ask = async () => (await elicit(NAME_FORM, { key: "who" })).content.name;
      return [...(await Promise.all([ask(), ask()])), await ask()].join();
    };
    const steps = [{ http: { url: api.url, method: "POST" } }, { handler: "work" }];
    const { tasks } = await withHandler(work, { handler: undefined, steps });
    const id = await tasks.start("work");
    const keys = async () => Object.keys((await tasks.get(id)).inputRequests ?? {});
    await expect.poll(keys).toEqual(["who", "who-2"]);
    expect((await tasks.update(id, { who: { action: "perhaps" } })).error.code).toBe(-32602);
    await tasks.update(id, { "who-2": accept({ name: "b" }), "who-3": accept({ name: "early" }) });
    expect(await keys()).toEqual(["who"]);
    await tasks.update(id, { who: accept({ name: "a" }), "who-2": accept({ name: "again" }) });
    await expect.poll(keys).toEqual(["who-3"]);
    await tasks.update(id, { "who-3": accept({ name: "c" }) });
    expect([await tasks.text(id), api.requests.length]).toEqual(["a,b,c", 1]);
  });

  it("fails where the client cannot be asked", async () => {
    const { tasks } = await withHandler((_, { roots }) => roots());
    await tasks.reaches(await tasks.start("work"), { status: "failed", error: { code: -32021 } });
  });
});

describe("cancelling a task", () => {
  it("stops its program, and says what was changed", async () => {
    const api = await upstream();
    const program = "require('fs').writeFileSync('pid', String(process.pid)); setInterval(() => {}, 1000)";
    const steps = [
      { http: { url: `${api.url}/orders`, method: "POST" } },
      { command: [process.execPath, "-e", program] },
    ];
    const { url, root } = await served({ tools: { work: { task: true, steps } } }, { files: { pid: "" } });
    const tasks = tasksAt(url);
    const id = await tasks.start("work");
    const pid = () => Number(readFileSync(join(root, "pid"), "utf8"));
    await expect.poll(pid).toBeGreaterThan(0);
    await tasks.cancel(id);
    const { status, statusMessage } = await tasks.get(id);
    expect([status, statusMessage]).toEqual([
      "cancelled",
      expect.stringMatching(/Already done: step 1 \(POST .*orders/),
    ]);
    await vi.waitFor(() => expect(() => process.kill(pid(), 0)).toThrow(), 20_000);
  });

  it("stops its query", async () => {
    const endless = "with recursive n(i) as (select 1 union all select i + 1 from n) select max(i) from n";
    const work = { task: true, concurrency: 1, input: { quick: "boolean" } };
    const steps = [{ unless: "{{quick}}", sql: endless }, { sql: "select 1 as one" }];
    const { url } = await served({
      sources: { db: { type: "sqlite", path: ":memory:" } },
      tools: { work: { ...work, steps } },
    });
    const tasks = tasksAt(url);
    await tasks.text(await tasks.start("work", { quick: true }));
    const [slow, quick] = [
      await tasks.start("work", { quick: false }),
      await tasks.start("work", { quick: true }),
    ];
    await tasks.cancel(slow);
    expect(await tasks.text(quick)).toBe('[{"one":1}]');
  });

  it("is not undone by a late result, and changes no task that has ended", async () => {
    const { handler, calls } = gate();
    const { tasks } = await withHandler(handler, { annotations: { readOnlyHint: true } });
    const [first, second] = [await tasks.start("work"), await tasks.start("work")];
    await expect.poll(() => calls).toHaveLength(2);
    await tasks.cancel(first);
    for (const { finish } of calls) finish("late");
    await tasks.text(second);
    await tasks.cancel(second);
    expect(await tasks.get(first)).toMatchObject({
      status: "cancelled",
      statusMessage: "The task was cancelled.",
    });
    expect(await tasks.text(second)).toBe("late");
  });
});

describe("a task's caller", () => {
  it("is the one that its work sees, the only one that finds it, and is in the audit file", async () => {
    const { handler, calls } = gate();
    const work = (_, context) => handler(context.caller.id, context);
    const server = await withHandler(work, {}, { server: { auth, audit: "audit.log" } });
    const [ann, bob] = [tasksAt(server.url, ANN), tasksAt(server.url, BOB)];
    const task = await ann.start("work");
    for (const answer of [bob.get(task), bob.cancel(task), bob.update(task, {}), ann.get("unknown")])
      expect(await answer).toMatchObject(NOT_FOUND);
    calls[0].finish(calls[0].input);
    expect(await ann.text(task)).toBe("ann");
    expect(auditOf(server)).toMatchObject(
      ["started", "ok"].map((outcome) => ({ caller: "ann", task, outcome })),
    );
  });

  it("needs the tool's scopes to start it and to read it", async () => {
    const tokens = [...TOKENS, { id: "bob", token: "narrow-token", scopes: [] }];
    const { url, send } = await withHandler(
      counter(),
      { scopes: ["write"] },
      { server: { auth: { tokens } } },
    );
    expect((await tasksAt(url, ANN).call("work")).error.message).toContain("Insufficient scope");
    const taskId = await tasksAt(url, BOB).start("work");
    const sending = { token: "narrow-token", capabilities: WITH_TASKS, headers: { "mcp-name": taskId } };
    const { status, headers } = await send("tasks/get", { taskId }, sending);
    expect([status, headers["www-authenticate"]]).toEqual([403, expect.stringContaining('scope="write"')]);
  });

  it("is told apart by its header variables, which its work uses", async () => {
    const api = await upstream();
    const { url } = await served({
      env: { KEY: { header: "X-Key" } },
      sources: { api: { type: "http", url: api.url, auth: { bearer: "{{@env.KEY}}" } } },
      tools: { work: { task: true, http: "/" } },
    });
    const [one, other] = ["the-first-key", "the-second-key"].map((key) =>
      tasksAt(url, { headers: { "x-key": key } }),
    );
    const id = await one.start("work");
    await one.text(id);
    expect(api.requests[0].headers.authorization).toBe("Bearer the-first-key");
    expect(await other.get(id)).toMatchObject(NOT_FOUND);
  });

  it("is counted once by a rate limit", async () => {
    const { tasks } = await withHandler(counter(), { rateLimit: "2/h" });
    for (const run of ["1", "2"]) expect(await tasks.text(await tasks.start("work"))).toBe(run);
    expect(textOf(await tasks.call("work"))).toContain("rate limit");
  });
});

describe("the bounds of tasks", () => {
  it("refuse a call or a result that is too long", async () => {
    const tool = { input: { text: "string" }, maxOutput: 10_000_000, annotations: { readOnlyHint: true } };
    const { tasks } = await withHandler(() => "x".repeat(9_000_000), tool);
    expect(textOf(await tasks.call("work", { text: "x".repeat(1_100_000) }))).toContain("over 1 MB");
    expect(await tasks.text(await tasks.start("work", { text: "" }))).toContain("its result is over 8 MB");
  });

  it("forget a task a day after its end, and no task that runs", async () => {
    const { handler, calls } = gate();
    const { tasks } = await withHandler(handler);
    const [ended, running] = [await tasks.start("work"), await tasks.start("work")];
    calls[0].finish("x");
    const { createdAt, ttlMs } = await tasks.reaches(ended, { status: "completed" });
    const clock = vi.spyOn(Date, "now").mockReturnValue(Date.parse(createdAt) + ttlMs);
    onTestFinished(() => clock.mockRestore());
    expect(await tasks.get(ended)).toMatchObject({ status: "completed" });
    clock.mockReturnValue(Date.parse(createdAt) + ttlMs + 1);
    for (const answer of [tasks.get(ended), tasks.cancel(ended)])
      expect(await answer).toMatchObject(NOT_FOUND);
    expect(await tasks.get(running)).toMatchObject({ status: "working" });
  });
});

describe("a task beside other extensions", () => {
  const rows = { task: true, returns: [{ city: "Oslo", degrees: 4 }] };

  it("is a task through call_tool too, with the caller's select", async () => {
    const tasks = tasksAt((await served({ search: true, tools: { rows } })).url);
    expect(await tasks.text(await tasks.start("call_tool", { name: "rows", select: "[0].city" }))).toBe(
      '"Oslo"',
    );
  });

  it("is found only at the toolset where it began", async () => {
    const { url } = await served({
      toolsets: { some: ["rows"], other: ["x"] },
      tools: { rows, x: { returns: "x" } },
    });
    const tasks = tasksAt(`${url}/some`);
    const id = await tasks.start("rows");
    await tasks.text(id);
    expect(await tasksAt(`${url}/other`).get(id)).toMatchObject(NOT_FOUND);
  });

  it("has the rows of its view for a client that shows views", async () => {
    const view = { view: { chart: "bar", x: "city", y: "degrees", rows: "[*]" } };
    const { url } = await served({
      tools: { rows: { ...rows, ...view }, plain: { ...rows, ...view, task: false } },
    });
    const apps = { "io.modelcontextprotocol/ui": { mimeTypes: ["text/html;profile=mcp-app"] } };
    const tasks = tasksAt(url, { capabilities: { extensions: { ...WITH_TASKS.extensions, ...apps } } });
    const { result } = await tasks.reaches(await tasks.start("rows"), { status: "completed" });
    expect(JSON.stringify(result._meta)).toContain("Oslo");
    expect(result).toEqual(await tasks.call("plain"));
  });
});
