import { folder, rpc, textOf, upstream } from "@mcpgen/testing";
import { startNginx, startReplica } from "@mcpgen/testing/nginx";
import { isInstalled, until } from "@mcpgen/testing/program";
import { describe, expect, it, onTestFinished } from "vitest";

const hasNginx = process.platform !== "win32" && isInstalled("nginx", "-v");

/** Two replicas behind the manual's blocks. `write(id)` is a call whose every run reaches `api`. */
async function behindNginx(answer) {
  const api = await upstream(answer);
  const http = { method: "POST", url: `${api.url}/{{id}}` };
  const tools = { write: { input: { id: "string" }, http } };
  const toolsets = { writes: ["write"] };
  const root = folder({ "manifest.yaml": { name: "test", server: { auth: "none" }, tools, toolsets } });
  const replicas = await Promise.all([startReplica(root), startReplica(root)]);
  const nginx = await startNginx(replicas.map(({ port }) => port));
  onTestFinished(() => Promise.all([nginx, ...replicas].map((daemon) => daemon.close())));
  const write = (id, era) => rpc(nginx.url, "tools/call", { name: "write", arguments: { id } }, { era });
  return { replicas, nginx, write, written: () => api.requests.map(({ path }) => path.slice(1)) };
}

describe.skipIf(!hasNginx)("two replicas behind the manual's nginx blocks", () => {
  it("restart in turn under load, and every write is answered and made once", async () => {
    const { replicas, nginx, write, written } = await behindNginx();
    const [sent, failures] = [[], []];
    let isRolling = true;
    const clients = Array.from({ length: 32 }, async (_, client) => {
      while (isRolling) {
        const id = String(sent.length);
        sent.push(id);
        const { status, message } = await write(id, client % 2 ? "v1" : "2026-07-28");
        if (status !== 200 || message.result.isError) failures.push(`${id}: ${status}`);
      }
    });
    try {
      for (const replica of [...replicas, ...replicas]) {
        const before = sent.length;
        await until("more calls", () => sent.length > before + 100);
        expect(await replica.stop("SIGTERM")).toEqual([0, null]);
        await replica.start();
      }
    } finally {
      isRolling = false;
      await Promise.all(clients);
    }
    expect(nginx.output.split("\n").filter((line) => /\[error\](?!.*refused)/.test(line))).toEqual([]);
    expect(failures).toEqual([]);
    expect(written().sort()).toEqual(sent.sort());
  }, 120_000);

  it("serve a toolset's URL too", async () => {
    const { nginx } = await behindNginx();
    expect((await rpc(`${nginx.url}/writes`, "tools/list")).message.result.tools).toHaveLength(1);
  });

  it("do not repeat a write when the replica that made it is killed", async () => {
    const { replicas, write, written } = await behindNginx(({ path }) => (path === "/held" ? undefined : {}));
    await replicas[1].stop();
    const reply = write("held");
    await expect.poll(written).toEqual(["held"]);
    await replicas[1].start();
    await replicas[0].stop();
    expect((await reply).status).toBe(502);
    expect(textOf((await write("next")).message.result)).toContain("empty");
    expect(written()).toEqual(["held", "next"]);
  });
});
