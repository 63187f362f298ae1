// What only a real server process can show: its memory, and what it leaves behind when it is killed.
import { join } from "node:path";
import { folder, rawServer, textOf } from "@mcpgen/testing";
import { expect, it } from "vitest";
import { CAN_LIST_PROCESSES, processes } from "./processes.js";

export function sqlLifetime(database) {
  const start = async (tools, init, env) => {
    const manifest = {
      name: "test",
      sources: { db: { ...(await database.source()), writable: true, init } },
      tools,
    };
    const server = rawServer(join(folder({ "manifest.yaml": manifest }), "manifest.yaml"), { env });
    await server.initialize();
    return server;
  };

  const { megabytes = 150 } = database;
  it.runIf(CAN_LIST_PROCESSES)(`reads from a million rows within ${megabytes} MB`, async () => {
    const server = await start({ many: { sql: database.million, maxOutput: 1e6 } });
    const { result } = await server.request("tools/call", { name: "many" });
    expect(textOf(result)).toContain("Stopped after 1000 rows");
    const { pid } = server.child;
    const family = processes().filter((entry) => entry.pid === pid || entry.parent === pid);
    expect(family.reduce((sum, { kilobytes }) => sum + kilobytes, 0) / 1024).toBeLessThan(megabytes);
  });

  it("fails a call whose JSON would fill the heap, saves none of it, and goes on", async () => {
    const doc = {
      sqlite: "'[' || replace(hex(zeroblob(2900000)), '00', '{},') || '{}]'",
      postgres: "concat('[', repeat('{},', 2900000), '{}]')::json",
      duckdb: "concat('[', repeat('{},', 2900000), '{}]')",
      mysql: "concat('[', repeat('{},', 2900000), '{}]')",
    }[database.type];
    const tools = {
      read: { sql: "select doc from t" },
      copy: { sql: "insert into t select * from t returning doc" },
      count: { sql: "select count(*) as n from t" },
    };
    const init = `create table t (doc json); insert into t values (${doc})`;
    const server = await start(tools, init, { NODE_OPTIONS: "--max-old-space-size=128" });
    const text = async (name) => textOf((await server.request("tools/call", { name })).result);
    for (const name of ["read", "copy"])
      expect(await text(name)).toMatch(/^A JSON value in the result is too large .*max-old-space-size\.$/);
    expect(await text("count")).toBe('[{"n":1}]');
  });

  it.runIf(database.isBusy).each(["SIGTERM", "SIGKILL"])(
    "leaves no query running after %s",
    async (signal) => {
      // MariaDB does not notice a dead client during a query; the time limit that the session carries ends it.
      const timeout = database.type === "mysql" && signal === "SIGKILL" ? "4s" : "5m";
      const server = await start({ stuck: { sql: database.slow, timeout } });
      server.request("tools/call", { name: "stuck" }).catch(() => {});
      await expect.poll(database.isBusy).toBe(true);
      server.child.kill(signal);
      await expect.poll(database.isBusy).toBe(false);
    },
  );
}
