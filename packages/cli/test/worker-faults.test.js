// No handler stops the server.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { connect, connectHttp, createClient, mcpgen, spawnHttp, textOf } from "@mcpgen/testing";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { describe, expect, it } from "vitest";
import { isPosix, isRunning, project, said } from "./worker.js";

const ERA = "2026-07-28";
const SHORT = { timeout: "1s" };
const LOOP = ["() => { console.log('a'); console.log('looping'); for (;;); }", SHORT];
const importing = (root, name) => ({ NODE_OPTIONS: `--import ${pathToFileURL(join(root, name))}` });

/** Calls `bad` beside a call that waits, and returns what both were told. */
async function afterFault(client) {
  expect(await said(client, "count")).toBe("1");
  const waiting = client.call("hang");
  expect(await said(client, "count")).toBe("2");
  const [bad, bystander] = await Promise.all([client.call("bad"), waiting]);
  expect([bad.isError, bystander.isError]).toEqual([true, true]);
  expect(textOf(bystander)).toMatch(
    /did not finish.* the worker that all handlers share .*May have been done: the handler hang/s,
  );
  expect(textOf(bad) + textOf(bystander)).not.toMatch(/try again/i);
  expect([await said(client, "plain"), await said(client, "count")]).toEqual(["fine", "1"]);
  return { bad: textOf(bad), bystander: textOf(bystander) };
}

describe("a handler that never yields", () => {
  it.each([
    ["a loop", "() => { for (;;); }"],
    ["a loop after an await", "async () => { await sleep(10); for (;;); }"],
    ["a loop of promises", "async () => { for (;;) await null; }"],
    ["a pattern that backtracks", "() => /(a+)+$/.test('a'.repeat(64) + '!')"],
    ["a blocking wait", "() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)"],
    ["a loop in toJSON", "() => ({ toJSON() { for (;;); } })"],
    ["a loop on abort", "(_, { signal }) => new Promise(() => { signal.onabort = () => { for (;;); }; })"],
    ["a loop that reports", "(_, { progress }) => { for (let n = 0; ; n++) progress(n); }"],
  ])("is stopped and named: %s", async (_, source) => {
    const client = await connect(ERA, project({ bad: [source, SHORT] }));
    const { bad, bystander } = await afterFault(client);
    expect(bad).toContain("timed out after 1s");
    expect(bystander).toContain("./h.mjs#bad kept it busy past its timeout");
    expect(client.stderr).toMatch(/error: The handlers' worker was stopped, because \.\/h\.mjs#bad/);
  });

  it("is stopped at a module's top level", async () => {
    const tools = { bad: { handler: "./top.ts", ...SHORT } };
    const client = await connect(ERA, project({}, { tools, files: { "top.ts": "for (;;);" } }));
    expect((await afterFault(client)).bystander).toContain("loading ./top.ts kept it busy");
  });

  it("is stopped in a stray timer, once that has cost a call", async () => {
    const arm = "() => void setTimeout(() => { console.log('looping'); for (;;); })";
    const client = await connect(ERA, project({ arm, next: ["() => 1", SHORT] }));
    await client.call("arm");
    await expect.poll(() => client.stderr).toContain("looping");
    expect((await client.call("next")).isError).toBe(true);
    expect(await said(client, "count")).toBe("1");
    expect(client.stderr).toContain("no longer answered");
  });

  it("is replaced once it has held an idle worker for long, and the waiting call goes to the next", async () => {
    const arm = "() => void setTimeout(() => { spin(2000); console.log('looping'); for (;;); })";
    const client = await connect(ERA, project({ arm }));
    await Promise.all([client.call("count"), client.call("arm")]);
    await expect.poll(() => client.stderr).toContain("looping");
    expect(await said(client, "count")).toBe("1");
  });

  it("lets other actions answer meanwhile, and loses nothing that it printed", async () => {
    const client = await connect(ERA, project({ bad: LOOP[0] }));
    client.call("bad").catch(() => {});
    await expect.poll(() => client.stderr).toContain("a\nlooping\n");
    expect(await said(client, "plain")).toBe("fine");
  });

  it.runIf(isPosix)("takes the program that it waits for with it", async () => {
    const bad = ["() => execSync('echo $$ > pid; exec sleep 600', { cwd: beside('.') })", SHORT];
    const root = project({ bad });
    await afterFault(await connect(ERA, root));
    await expect.poll(() => isRunning(Number(readFileSync(join(root, "pid"), "utf8")))).toBe(false);
  });

  it.runIf(isPosix)("is replaced when its process is frozen", async () => {
    const client = await connect(
      ERA,
      project({ bad: ["() => process.kill(process.pid, 'SIGSTOP')", SHORT] }),
    );
    expect((await afterFault(client)).bystander).toContain("no longer answered");
  });
});

describe("a handler that ends its process", () => {
  it.each([
    ["exit", "() => process.exit(0)", "exited with code 0"],
    [
      "many small objects",
      "() => { for (const all = []; ; ) all.push({ a: [all.length] }); }",
      "ran out of memory",
    ],
    ["one growing list", "() => { for (const all = []; ; ) all.push(1.5); }", "ran out of memory"],
    ...(isPosix ? [["a crash", "() => process.kill(process.pid, 'SIGSEGV')", "crashed (SIGSEGV)"]] : []),
  ])("fails its call, and is logged: %s", async (_, bad, how) => {
    const client = await connect(ERA, project({ bad }), { env: { NODE_OPTIONS: "--max-old-space-size=64" } });
    expect((await afterFault(client)).bad).toContain(how);
    expect(client.stderr).toContain(`error: The handlers' worker ${how}`);
  });

  it("is stopped before its buffers fill a container", async () => {
    const bad =
      "async () => { const all = []; while (all.push(Buffer.alloc(2 ** 23, 1)) < 100) await sleep(10); }";
    const root = project({ bad }, { files: { "limit.mjs": "process.constrainedMemory = () => 2 ** 28;" } });
    const client = await connect(ERA, root, { env: importing(root, "limit.mjs") });
    expect((await afterFault(client)).bad).toMatch(/ran out of memory, at \d+ MB/);
  });

  it("cannot hand the server more than it can hold", async () => {
    const client = await connect(
      ERA,
      project({
        big: "() => 'x'.repeat(25e6)",
        logs: "(_, { log }) => { for (;;) log('debug', 'x'.repeat(1e5)); }",
      }),
      {
        env: { NODE_OPTIONS: "--max-old-space-size=128" },
      },
    );
    for (const tool of ["big", "logs"])
      expect(await said(client, tool)).toContain("more than the server can hold");
  });
});

it("does not count the worker's start against a call's timeout", async () => {
  const slowStart = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2500);";
  const root = project({ quick: ["() => 1", { timeout: "2s" }] }, { files: { "slow.mjs": slowStart } });
  expect((await mcpgen(["call", root, "quick"], { env: importing(root, "slow.mjs") })).stdout).toBe("1\n");
});

describe("module state", () => {
  it("outlasts a timeout of a handler that only waits", async () => {
    const slow = ["(_, { signal }) => new Promise(() => { signal.onabort = () => calls += 10; })", SHORT];
    const client = await connect(ERA, project({ slow }));
    expect(await said(client, "count")).toBe("1");
    expect(await said(client, "slow")).toContain("timed out");
    expect(await said(client, "count")).toBe("12");
  });

  it("outlasts long work within its timeout, though another call times out or it is cancelled", async () => {
    const work = "async () => { await sleep(1); console.log('working'); spin(2000); return ++calls; }";
    const client = await connect(ERA, project({ work, wait: ["() => sleep(9000)", SHORT] }));
    await client.call("pid");
    const [waited, worked] = await Promise.all([said(client, "wait"), said(client, "work")]);
    expect([waited, worked]).toEqual([expect.stringContaining("timed out"), "1"]);
    const cancel = new AbortController();
    client.stderr = "";
    client.call("work", {}, { signal: cancel.signal }).catch(() => {});
    await expect.poll(() => client.stderr).toContain("working");
    cancel.abort();
    expect(await said(client, "count")).toBe("3");
  });
});

describe.runIf(isPosix)("stopping", () => {
  async function looping(keys) {
    const server = await spawnHttp(project({ bad: [LOOP[0], keys] }));
    const client = await connectHttp(ERA, server.url);
    const worker = Number(await said(client, "pid"));
    const reply = client.call("bad").catch(() => {});
    await expect.poll(() => server.stderr).toContain("looping");
    return { server, worker, reply };
  }

  it("answers the looping call, and exits on SIGTERM", async () => {
    const { server, worker, reply } = await looping(SHORT);
    server.child.kill();
    expect(textOf(await reply)).toContain("timed out");
    expect(await server.exited).toEqual([0, null]);
    expect(isRunning(worker)).toBe(false);
  });

  it("leaves no looping worker behind when the server is killed", async () => {
    const { server, worker } = await looping({});
    server.child.kill("SIGKILL");
    await expect.poll(() => isRunning(worker)).toBe(false);
  });

  it("finishes calls though the worker is signalled too, and runs handlers' own listeners", async () => {
    const slow = `async () => {
      setInterval(() => {}, 1000);
      process.on("exit", () => console.log("last words"));
      console.log("begun");
      await new Promise((resolve) => process.on("SIGTERM", resolve));
      return "finished";
    }`;
    const server = await spawnHttp(project({ slow }));
    const client = await connectHttp(ERA, server.url);
    process.kill(Number(await said(client, "pid")), "SIGTERM");
    await client.call("pid");
    const reply = said(client, "slow");
    await expect.poll(() => server.stderr).toContain("begun");
    server.child.kill();
    expect([await reply, await server.exited]).toEqual(["finished", [0, null]]);
    expect(server.stderr).toContain("last words");
    expect(server.stderr).not.toContain("worker");
  });
});

describe("elsewhere", () => {
  const exits = { bad: "() => process.exit(0)" };

  it("call fails", async () => {
    const { code, stdout, stderr } = await mcpgen(["call", project(exits), "bad"]);
    expect([code, stdout + stderr]).toEqual([1, expect.stringContaining("exited with code 0")]);
  });

  it("test fails only that test", async () => {
    const tests = [{ tool: "bad" }, { tool: "loop" }, { tool: "count" }];
    const { stdout } = await mcpgen([
      "test",
      project({ ...exits, loop: LOOP }, { tests }),
      "--format",
      "json",
    ]);
    expect(JSON.parse(stdout)[0].tests.map(({ passed }) => passed)).toEqual([false, false, true]);
  });

  it("--watch keeps the last good code for the next worker, and state until the code changes", async () => {
    const root = project(exits);
    const edit = (name, from, to) =>
      writeFileSync(join(root, name), readFileSync(join(root, name), "utf8").replace(from, to));
    const client = await connect(ERA, root, { args: ["--watch"] });
    expect(await said(client, "count")).toBe("1");
    edit("manifest.yaml", "fine", "well");
    await expect.poll(() => said(client, "plain")).toBe("well");
    expect(await said(client, "count")).toBe("2");
    edit("h.mjs", "calls = 0", "calls = (");
    await expect.poll(() => client.stderr).toContain("Not loaded");
    await client.call("bad");
    expect(await said(client, "count")).toBe("1");
    edit("h.mjs", "calls = (", "calls = 100");
    await expect.poll(async () => Number(await said(client, "count"))).toBe(101);
  });

  it("a bundle is its own worker", async () => {
    const root = project({ bad: LOOP, exit: exits.bad });
    expect((await mcpgen(["pack", "-o", "out/server.mjs"], { cwd: root })).code).toBe(0);
    const client = createClient(ERA);
    const args = [join(root, "out", "server.mjs")];
    await client.connect(new StdioClientTransport({ command: process.execPath, args, stderr: "ignore" }));
    await afterFault(client);
    expect(await said(client, "exit")).toContain("exited with code 0");
  });

  it.each([
    ["a debugger may attach", () => ({ NODE_OPTIONS: "--inspect=127.0.0.1:0" })],
    ["their worker did not start", (root) => importing(root, "once.mjs")],
  ])("handlers run in the server, with a warning, when %s", async (reason, envOf) => {
    const once = `import { mkdirSync } from "node:fs"; mkdirSync(new URL("lock", import.meta.url));`;
    const root = project({}, { files: { "once.mjs": once } });
    const { stdout, stderr } = await mcpgen(["call", root, "count"], { env: envOf(root) });
    expect([stdout, stderr]).toEqual(["1\n", expect.stringContaining(`server's process, since ${reason}`)]);
  });
});
