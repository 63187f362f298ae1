// Under a small heap, input that swells when it is parsed fails its call and leaves the server running.
import { join } from "node:path";
import { folder, rawServer, upstream } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";

const ROWS = `a,b,c\n${"1,2,3\n".repeat(1_500_000)}`;
const OBJECTS = `[${"{},".repeat(3_000_000)}{}]`;
const RECORDS = JSON.stringify(
  Array.from({ length: 150_000 }, (_, id) => ({ id, name: `Item ${id}`, tags: ["a"] })),
);
const SLOW = 120_000;

async function started(tools, files, sources) {
  const root = folder({
    "manifest.yaml": { name: "test", sources, tools: { ...tools, ping: { returns: "pong" } } },
    ...files,
  });
  const server = rawServer(join(root, "manifest.yaml"), {
    env: { NODE_OPTIONS: "--max-old-space-size=256" },
  });
  await server.initialize();
  const text = async (name) => (await server.request("tools/call", { name })).result.content[0].text;
  return { server, text };
}

describe("under a heap of 256 MB", () => {
  it(
    "a call fails whose data would not fit, wherever that comes from",
    async () => {
      const { url } = await upstream(({ path, body }) => {
        const headers = { "content-type": "application/json" };
        if (path === "/objects") return { headers, body: OBJECTS };
        const { id, method } = JSON.parse(body || "{}");
        if (id === undefined) return { status: 202 };
        if (method === "tools/call")
          return {
            headers,
            body: `{"result":{"content":[],"structuredContent":{"a":${OBJECTS}}},"jsonrpc":"2.0","id":${id}}`,
          };
        const result = {
          protocolVersion: "2025-11-25",
          capabilities: { tools: {} },
          serverInfo: { name: "a", version: "1" },
        };
        return {
          json: {
            jsonrpc: "2.0",
            id,
            ...(method === "initialize" ? { result } : { error: { code: -32601, message: "No" } }),
          },
        };
      });
      const tools = {
        rows: { file: { read: "rows.csv", as: "csv" } },
        objects: { file: "objects.json", select: "length(@)" },
        page: { file: { read: "page.html", as: "readable" } },
        reply: { http: `${url}/objects` },
        output: {
          command: {
            run: [process.execPath, "-e", "fs.createReadStream('rows.csv').pipe(process.stdout)"],
            as: "csv",
          },
        },
        fronted: { mcp: { tool: "any" } },
      };
      const files = { "rows.csv": ROWS, "objects.json": OBJECTS, "page.html": "</p>".repeat(2_000_000) };
      const { server, text } = await started(tools, files, { other: { type: "mcp", url: `${url}/mcp` } });
      for (const name of Object.keys(tools))
        expect(await text(name), name).toContain("too large for this server's memory");
      const { error } = await server.request("tools/call", {
        name: "ping",
        arguments: { a: Array(1_380_000).fill({}) },
      });
      expect(error.message).toContain("The request is too large for this server's memory");
      expect(await text("ping")).toBe("pong");
    },
    SLOW,
  );

  it(
    "calls that fit only one by one are refused while the others hold their data",
    async () => {
      let open;
      const gate = new Promise((resolve) => (open = resolve));
      const { url } = await upstream(() => gate);
      const steps = [{ id: "all", file: { read: "records.json", as: "json" } }, { http: url }];
      const tools = { count: { timeout: "100s", steps, returns: "{{length @steps.all}}" } };
      const { server, text } = await started(tools, { "records.json": RECORDS });
      const calls = Array.from({ length: 12 }, () => text("count"));
      expect(await calls[0]).toContain("wait until other large calls have ended");
      open({ body: "go on" });
      expect(await Promise.all(calls)).toContain("150000");
      expect(await text("count")).toBe("150000");
      expect(server.child.exitCode).toBe(null);
    },
    SLOW,
  );
});
