import { execFileSync } from "node:child_process";
import { appendFileSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { folder, http, mcpgen, rpc, spawnHttp, textOf } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";

const MANIFEST = {
  name: "test",
  server: { audit: "audit.jsonl" },
  tools: { t: { input: { id: "string" }, returns: "ok" } },
};
const STUMP = '{"time":"20';

/** Each line's `id`, or the line itself where it is not JSON. */
const idsIn = (root) =>
  readFileSync(join(root, "audit.jsonl"), "utf8")
    .split("\n")
    .map((line) => (line.endsWith("}") ? JSON.parse(line).arguments.id : line));

const call = async ({ url }, id) =>
  expect(textOf((await rpc(url, "tools/call", { name: "t", arguments: { id } })).message.result)).toBe("ok");

describe("the audit file", () => {
  it.runIf(process.platform === "linux")(
    "has whole lines once there is room again, and counts the lost",
    async () => {
      const root = folder({ "manifest.yaml": MANIFEST });
      const server = await spawnHttp(root);
      const lost = async () =>
        /^mcpgen_audit_lines_lost_total (.*)/m.exec((await http(new URL("/metrics", server.url))).text)[1];
      const limitTo = (bytes) =>
        execFileSync("prlimit", ["--pid", `${server.child.pid}`, `--fsize=${bytes}:`]);
      const leaveRoom = (bytes) => limitTo(statSync(join(root, "audit.jsonl")).size + bytes);
      await call(server, "first");
      expect(await lost()).toBe("0");
      leaveRoom(0);
      await call(server, "lost");
      leaveRoom(STUMP.length);
      await call(server, "torn");
      await call(server, "lost");
      limitTo("unlimited");
      await call(server, "next");
      await call(server, "last");
      expect(idsIn(root)).toEqual(["first", STUMP, "next", "last", ""]);
      expect(await lost()).toBe("3");
    },
  );

  it("ends a line that an earlier run, or another replica, left torn", async () => {
    const root = folder({ "manifest.yaml": MANIFEST, "audit.jsonl": STUMP });
    const server = await spawnHttp(root);
    await call(server, "restarted");
    await mcpgen(["call", root, "t", "id=other"]);
    await call(server, "shared");
    appendFileSync(join(root, "audit.jsonl"), STUMP);
    await call(server, "last");
    expect(idsIn(root)).toEqual([STUMP, "restarted", "other", "shared", STUMP, "last", ""]);
  });
});
