// What only a real server process can show: its memory, and what it leaves behind when it is killed.
import { join } from "node:path";
import { folder, rawServer, textOf } from "@mcpgen/testing";
import { expect, it } from "vitest";
import { CAN_LIST_PROCESSES, processes } from "./processes.js";

export function sqlLifetime(database) {
  const start = async (tools) => {
    const manifest = {
      name: "test",
      sources: { db: { ...(await database.source()), writable: true } },
      tools,
    };
    const server = rawServer(join(folder({ "manifest.yaml": manifest }), "manifest.yaml"));
    await server.initialize();
    return server;
  };

  it.runIf(CAN_LIST_PROCESSES)("reads from a million rows within 150 MB", async () => {
    const server = await start({ many: { sql: database.million, maxOutput: 1e6 } });
    const { result } = await server.request("tools/call", { name: "many" });
    expect(textOf(result)).toContain("Stopped after 1000 rows");
    const { pid } = server.child;
    const family = processes().filter((entry) => entry.pid === pid || entry.parent === pid);
    expect(family.reduce((sum, { kilobytes }) => sum + kilobytes, 0) / 1024).toBeLessThan(150);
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
