import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { connect, ERAS, folder, mcpgen, ROOT, rpc, spawnHttp, textOf, upstream } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";
import { askUser } from "../src/ask-user.js";

const project = (manifest) =>
  folder({ "manifest.yaml": { name: "test", tools: { t: { returns: "ok" } }, ...manifest } });

describe("serve --http", () => {
  it("names the URL to give to hosts beside the one that it listens on", async () => {
    const settings = { publicUrl: "{{@env.ORIGIN}}/mcp", auth: "none" };
    const env = { ORIGIN: { default: "https://tools.example.com" } };
    const { stderr } = await spawnHttp(project({ env, server: settings }));
    expect(JSON.parse(stderr).publicUrl).toBe("https://tools.example.com/mcp");
  });

  it.skipIf(process.platform === "win32")(
    "answers the call in flight after SIGTERM, logs JSON, and exits with 0",
    async () => {
      let release;
      const api = await upstream(() => new Promise((resolve) => (release = resolve)));
      const server = await spawnHttp(project({ tools: { slow: { http: api.url } } }));
      const reply = rpc(server.url, "tools/call", { name: "slow" });
      await expect.poll(() => api.requests).toHaveLength(1);
      server.child.kill("SIGTERM");
      await expect.poll(() => server.stderr).toContain("Stopping");
      release({ body: "late" });
      expect(textOf((await reply).message.result)).toBe("late");
      expect(await server.exited).toEqual([0, null]);
      expect(server.stdout).toBe("");
      const entries = server.stderr
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line));
      expect(entries[0]).toMatchObject({ time: expect.any(String), level: "info", tools: 1 });
    },
  );

  it.skipIf(process.platform === "win32")("ends at once on a second signal of another kind", async () => {
    const api = await upstream(() => new Promise(() => {}));
    const server = await spawnHttp(project({ tools: { slow: { http: api.url } } }));
    rpc(server.url, "tools/call", { name: "slow" }).catch(() => {});
    await expect.poll(() => api.requests).toHaveLength(1);
    server.child.kill("SIGTERM");
    await expect.poll(() => server.stderr).toContain("Stopping");
    server.child.kill("SIGINT");
    expect(await server.exited).toEqual([null, "SIGINT"]);
  });

  it.skipIf(process.platform === "win32")("sends its last spans before it exits", async () => {
    const sdk = createRequire(join(ROOT, "packages/core/package.json")).resolve(
      "@opentelemetry/sdk-trace-node",
    );
    const setup = `const { NodeTracerProvider, BatchSpanProcessor } = require(${JSON.stringify(sdk)});
      const exporter = { export: (spans, done) => done(console.error(spans.map(({ name }) => name)) ?? { code: 0 }) };
      const batches = new BatchSpanProcessor(exporter, { scheduledDelayMillis: 3600000 });
      new NodeTracerProvider({ spanProcessors: [batches] }).register();`;
    const NODE_OPTIONS = `--require ${JSON.stringify(join(folder({ "tracing.cjs": setup }), "tracing.cjs"))}`;
    const server = await spawnHttp(project(), { env: { NODE_OPTIONS } });
    await rpc(server.url, "tools/call", { name: "t" });
    server.child.kill("SIGTERM");
    expect(await server.exited).toEqual([0, null]);
    expect(server.stderr).toContain("tools/call t");
  });

  it.each([
    [["--http", "--host", "0.0.0.0"], 1, '"auth: none"'],
    [["--port", "8080"], 2, "Add --http"],
    [["--http", "--port", "http"], 2, "from 0 to 65535"],
  ])("refuses %j", async (args, code, words) =>
    expect(await mcpgen(["serve", project(), ...args])).toEqual({
      code,
      stdout: "",
      stderr: expect.stringContaining(words),
    }),
  );

  it("says when the port is taken", async () => {
    const { port } = await upstream();
    const { code, stderr } = await mcpgen(["serve", project(), "--http", "--port", String(port)]);
    expect([code, stderr]).toEqual([1, expect.stringContaining("the port is in use")]);
  });
});

describe("questions", () => {
  const ask = { message: "Why?", input: { why: "string" } };

  it.each(ERAS)("are asked and audited over stdio, on %s", async (era) => {
    const root = project({
      server: { audit: "audit.jsonl" },
      tools: { t: { ask, confirm: true, returns: "{{@answers.why}}" } },
    });
    const actions = ["accept", "accept", "accept", "decline"];
    const elicitation = () => ({ action: actions.shift(), content: { why: "because" } });
    const client = await connect(era, root, { answers: { elicitation } });
    expect(textOf(await client.call("t"))).toBe("because");
    expect(textOf(await client.call("t"))).toContain("declined");
    expect(readFileSync(join(root, "audit.jsonl"), "utf8").match(/(?<="outcome":")(?!asked)\w+/g)).toEqual([
      "ok",
      "declined",
    ]);
  });

  it("stop `call` without a terminal, but not a dry run", async () => {
    const api = await upstream();
    const root = project({ tools: { t: { confirm: "Sure?", http: { url: api.url, method: "DELETE" } } } });
    expect(await mcpgen(["call", root, "t"], { input: "y\n" })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("terminal"),
    });
    expect(await mcpgen(["call", root, "t", "--dry-run"])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("DELETE"),
    });
    expect(api.requests).toEqual([]);
  });

  const typing = (text, properties = {}) =>
    askUser(
      { message: "Well?", requestedSchema: { type: "object", properties, required: ["n"] } },
      new PassThrough().end(text),
      new PassThrough(),
    );

  it.each([
    ["y\n", "accept"],
    ["\n", "decline"],
    ["maybe\n", "decline"],
    ["", "cancel"],
  ])("take %j as %s", async (text, action) => expect(await typing(text)).toEqual({ action }));

  it("ask for each field until it fits", async () => {
    const properties = {
      n: { type: "integer", minimum: 1 },
      sure: { type: "boolean" },
      size: { type: "string", default: "M" },
      note: { type: "string" },
      tags: { type: "array", items: { type: "string", enum: ["a", "b"] } },
    };
    expect(await typing("\nzero\n0\n4\nn\n\n\na, b\n", properties)).toEqual({
      action: "accept",
      content: { n: 4, sure: false, size: "M", tags: ["a", "b"] },
    });
  });
});
