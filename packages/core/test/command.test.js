import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { folder, rawServer, SEEDED } from "@mcpgen/testing";
import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { check } from "../src/index.js";
import { isAlive } from "./processes.js";
import { ANY, serve } from "./serve.js";

const NODE = process.execPath;
const FILES = {
  "echo.cjs": "console.log(JSON.stringify(process.argv.slice(2)))",
  "sub/mark": "",
  // It ignores SIGTERM, and so does the child that it starts.
  "family.sh": `trap '' TERM; sleep 600 & echo "[$$, $!]" > pids.tmp; mv pids.tmp pids; [ "$1" = leave ] || wait`,
};

const open = (tools, more, options) => serve({ tools, ...more }, { files: FILES, ...options });
const script = (code, more) => ({ input: { a: ANY }, command: { run: [NODE, "-e", code], ...more } });
const echo = (args, input = { a: ANY, b: ANY }) => ({
  input,
  command: { run: [NODE, "echo.cjs", ...args], as: "json" },
});

describe("arguments", () => {
  it("passes any text as one argument", async () => {
    const { json } = await open({ echo: echo(["--", "{{a}}", "end"]) });
    const pieces = [" ", ";", "$(id)", "`", "'", '"', "\\", "\n", "*", "-", "|", "%PATH%", "{{b}}", "é"];
    const list = fc.array(fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join("")));
    const property = fc.asyncProperty(list, async (a) => {
      expect(await json("echo", { a })).toEqual(["--", ...a, "end"]);
    });
    await fc.assert(property, { ...SEEDED, numRuns: 12 });
  });

  it("drops what is absent, drops a group whole, and spreads lists", async () => {
    const { json } = await open({
      echo: echo(["--n={{a}}", ["--tag", "{{b}}"], "{{#if a}}--yes{{/if}}", ""]),
    });
    expect(await json("echo")).toEqual([""]);
    expect(await json("echo", { a: 0, b: [] })).toEqual(["--n=0", ""]);
    expect(await json("echo", { a: "-x y", b: ["p", "q"] })).toEqual([
      "--n=-x y",
      "--tag",
      "p",
      "q",
      "--yes",
      "",
    ]);
  });

  it("keeps literals as they are written", async () => {
    const yaml = `name: test\ntools:\n  echo:\n    command: [${JSON.stringify(NODE)}, echo.cjs, 0755, 1.10, [true, 1e3]]`;
    const { json } = await serve(yaml, { files: FILES });
    expect(await json("echo")).toEqual(["0755", "1.10", "true", "1e3"]);
  });

  it("lets a caller begin an argument with a dash only after --, as a number, or from an enum", async () => {
    const { json, error } = await open({
      plain: echo(["{{a}}", "{{b}}"]),
      joined: echo(["{{a}}{{b}}"]),
      dashed: echo(["-{{a}}"]),
      dropped: echo([["--", "{{b}}"], "{{a}}"]),
      chosen: echo(["{{a}}", "{{b}}"], { a: { enum: ["-r", "-v"] }, b: ANY }),
    });
    const refused = [
      ["plain", { a: "--output=x" }],
      ["plain", { a: ["ok", "-x"] }],
      ["plain", { a: "--", b: "-x" }],
      ["plain", { a: "-5" }],
      ["joined", { a: "", b: "-x" }],
      ["dashed", { a: "exec" }],
      ["dropped", { a: "-x" }],
      ["chosen", { a: "-r", b: "-v" }],
    ];
    for (const [name, args] of refused) expect(await error(name, args)).toContain("as an option");
    expect(await error("plain", { a: "x\0" })).toContain("zero byte");
    expect(await json("plain", { a: -5 })).toEqual(["-5"]);
    expect(await json("dashed", { a: 5 })).toEqual(["-5"]);
    expect(await json("chosen", { a: "-v" })).toEqual(["-v"]);
  });

  it("knows an enum in a fallback too", async () => {
    const { input, command } = echo(["{{a}}", "{{b}}"], { a: { enum: ["-r", "-v"] }, b: ANY });
    const { json, error } = await open({ t: { input, command: ["no-such-program"], fallback: { command } } });
    expect(await json("t", { a: "-v" })).toEqual(["-v"]);
    expect(await error("t", { a: "-v", b: "-r" })).toContain("as an option");
  });

  it("does not let an empty value make an option take the next argument", async () => {
    const { json, error } = await open({
      short: echo(["-e{{a}}", "--", "{{b}}"]),
      long: echo(["--text={{a}}", "--", "-e{{a}}"]),
    });
    expect(await error("short", { a: "", b: "--file=x" })).toContain("-e would take the next argument");
    expect(await json("short", { a: "x", b: "-y" })).toEqual(["-ex", "--", "-y"]);
    expect(await json("long", { a: "" })).toEqual(["--text=", "--", "-e"]);
  });
});

describe("checks", () => {
  const rulesOf = async (line) => {
    const manifest = {
      name: "test",
      env: { X: null },
      tools: { t: { input: { a: "string" }, command: line.split(" ") } },
    };
    return (await check(folder({ "manifest.yaml": manifest }))).map(({ rule }) => rule);
  };

  it.each([
    "{{a}} x",
    "./bin/{{a}}",
    "env A=1 {{a}}",
    "sudo -u www {{a}}",
    "timeout 5 {{a}}",
    "npx -y {{a}}",
    "env PATH={{a}} git log",
    "sudo LD_PRELOAD=lib/{{a}} git log",
    "env -S{{a}} git",
    "npx --package={{a}} tool",
  ])("refuses the program in: %s", async (line) =>
    expect(await rulesOf(line)).toEqual(["caller-chooses-program"]),
  );

  it.each([
    "sh -c {{a}}",
    "/bin/bash -euo pipefail -lc x{{a}}",
    "bash {{a}}",
    "node -e {{a}}",
    "node --eval={{a}}",
    "node -r x -e {{a}}",
    "node -r x {{a}}",
    "node --input-type module -e {{a}}",
    "bash --rcfile x -c {{a}}",
    "timeout -s KILL 5 ssh host cat {{a}}",
    "node --import {{a}} tool.js",
    "python3.12 -W ignore -c {{a}}",
    "python -m {{a}}",
    "perl -e 1 -e {{a}}",
    "awk -F , {{a}}",
    "sed s/{{a}}/b/ file",
    "env A=1 sh -c {{a}}",
    "docker exec box sh -c {{a}}",
    "CMD.EXE /c dir {{a}}",
    "pwsh -Command Get-Item {{a}}",
    "ssh host cat {{a}}",
  ])("refuses the script in: %s", async (line) =>
    expect(await rulesOf(line)).toEqual(["caller-writes-script"]),
  );

  it.each([
    "{{@env.X}} {{a}}",
    "sh -c script name {{a}}",
    "sh -c {{@env.X}}",
    "bash tool.sh -c {{a}}",
    "node tool.js {{a}} --name={{a}}",
    "node tool.js -e {{a}}",
    "node -e script -- {{a}}",
    "python -m http.server --bind={{a}}",
    "awk -v x={{a}} script {{a}}",
    "sed -n 1p {{a}}",
    "grep -e {{a}} sh",
    "env A={{a}} git log {{a}}",
    "timeout -s {{a}} 5 git log",
    "pwsh -File tool.ps1 {{a}}",
  ])("accepts: %s", async (line) => expect(await rulesOf(line)).toEqual([]));
});

describe("running", () => {
  it("gives the child a minimal environment, its folder and its input", async () => {
    vi.stubEnv("SERVER_ONLY", "private");
    onTestFinished(() => vi.unstubAllEnvs());
    const report =
      "console.log(JSON.stringify({ env: process.env, cwd: process.cwd(), stdin: fs.readFileSync(0, 'utf8') }))";
    const { json, root } = await open({
      given: script(report, { cwd: "sub", env: { GIVEN: "{{a.text}}" }, stdin: "{{a}}" }),
      bare: script(report, { env: { GIVEN: "{{a}}" } }),
    });
    expect(await json("given", { a: { text: "$x" } })).toMatchObject({
      env: { GIVEN: "$x" },
      cwd: join(root, "sub"),
      stdin: '{"text":"$x"}',
    });
    const { env, ...rest } = await json("bare");
    expect(rest).toEqual({ cwd: root, stdin: "" });
    expect(Object.keys(env).filter((name) => /^(SERVER_ONLY|GIVEN|PATH)$/i.test(name))).toHaveLength(1);
  });

  it("reports an exit code with the end of stderr, masked, unless the code is ok", async () => {
    const fail =
      "console.log('out'); console.error('x'.repeat(9000), process.env.KEY, 'the end'); process.exitCode = 3";
    const { error, text } = await open(
      { fails: script(fail, { env: { KEY: "{{@env.KEY}}" } }), fine: script(fail, { okCodes: [0, 3] }) },
      { env: { KEY: { secret: true } } },
      { env: { KEY: "hunter2-key" } },
    );
    expect(await error("fails")).toMatch(
      /^node\S* exited with code 3:\n…x{1900,2000} \*\*\* the end\n\nstdout:\nout$/,
    );
    expect(await text("fine")).toBe("out\n");
  });

  it("explains a missing program, a missing folder and too much output", async () => {
    const { error } = await open({
      program: { command: ["no-such-program"] },
      folder: script("", { cwd: "none" }),
      file: script("", { cwd: "manifest.yaml" }),
      flood: script("for (;;) fs.writeSync(1, 'x'.repeat(999))", { maxBytes: 5000 }),
    });
    expect(await error("program")).toContain("Could not run no-such-program: there is no such program");
    expect(await error("folder")).toContain("the folder to run in does not exist");
    if (process.platform !== "win32") expect(await error("file")).toContain("is a file and not a folder");
    expect(await error("flood")).toContain("over the limit of 5000 bytes");
  });

  it("returns text despite a stray byte, binary output as bytes, and survives unread input", async () => {
    const { call, text } = await open({
      write: script("process.stdout.write(Buffer.from(process.env.HEX, 'hex'))", {
        env: { HEX: "{{a}}" },
        stdin: "x".repeat(1e6),
      }),
    });
    expect(await text("write", { a: "61e962" })).toBe("a\ufffdb");
    expect((await call("write", { a: "00ff" })).content[0].resource.blob).toBe("AP8=");
  });

  it("works behind resources, prompts, completions and steps", async () => {
    const { command } = echo(["one", "two"]);
    const { client, read, json } = await open(
      { each: { steps: [{ each: ["p", "q"], command: echo(["{{@item}}"]).command, select: "[0]" }] } },
      {
        resources: { word: { uri: "word://{a}", command: echo(["{{a}}"]).command, list: { command } } },
        prompts: {
          ask: { input: { a: { type: "string", complete: { command } } }, command, body: "{{join @result}}" },
        },
      },
    );
    expect(await json("each")).toEqual(["p", "q"]);
    expect((await read("word://x")).text).toBe('["x"]');
    expect((await client.listResources()).resources).toHaveLength(2);
    expect((await client.getPrompt({ name: "ask", arguments: { a: "x" } })).messages[0].content.text).toBe(
      "one, two",
    );
    const argument = { name: "a", value: "t" };
    expect(
      (await client.complete({ ref: { type: "ref/prompt", name: "ask" }, argument })).completion.values,
    ).toEqual(["two"]);
  });
});

describe.runIf(process.platform === "win32")("on Windows", () => {
  const files = {
    ...FILES,
    "my bin/tool.cmd": `@"${NODE}" "%~dp0..\\echo.cjs" %*\r\n`,
    "sub/tool.cmd": "@echo other\r\n",
    "sub/only-here.cmd": "@echo other\r\n",
  };
  const input = { a: ANY };

  it("passes arguments through a batch file, and refuses those that it would read again", async () => {
    const { json, error } = await open({ t: { input, command: ["./my bin/tool", "{{a}}"] } }, {}, { files });
    const a = ["two words", "a&b|c", "(x)", "<^>", "é", "", "C:\\my folder\\"];
    expect(await json("t", { a })).toEqual(a);
    for (const a of ['"', "%PATH%", "!", "\n"]) expect(await error("t", { a })).toContain("is a batch file");
  });

  it.each(["PATH", "path"])(
    "finds a program on the given %s, and never in the working folder",
    async (name) => {
      const env = { [name]: join(folder(files), "my bin") };
      const tool = (program) => ({ input, command: { run: [program, "own"], cwd: "{{a}}", env } });
      const { json, error } = await open({ t: tool("tool"), here: tool("only-here") }, {}, { files });
      expect(await json("t", { a: "sub" })).toEqual(["own"]);
      expect(await error("here", { a: "sub" })).toContain("there is no such program");
    },
  );

  it("ends a cancelled program, also without taskkill", async () => {
    const stuck = script("fs.writeFileSync('pid', String(process.pid)); setInterval(() => {}, 1000)");
    const { client, root } = await open({ stuck });
    const cancel = new AbortController();
    client.callTool({ name: "stuck" }, { signal: cancel.signal }).catch(() => {});
    const pid = () => Number(readFileSync(join(root, "pid"), "utf8"));
    await expect.poll(pid).toBeGreaterThan(0);
    vi.stubEnv("SystemRoot", root);
    onTestFinished(() => vi.unstubAllEnvs());
    cancel.abort();
    await expect.poll(() => isAlive(pid())).toBe(false);
  });
});

describe.skipIf(process.platform === "win32")("processes", () => {
  const family = (...args) => ({ command: ["sh", "family.sh", ...args], timeout: "5m" });
  const pidsIn = async (root) => {
    await expect.poll(() => existsSync(join(root, "pids"))).toBe(true);
    return JSON.parse(readFileSync(join(root, "pids"), "utf8"));
  };
  const expectGone = (pids) => expect.poll(() => pids.filter(isAlive)).toEqual([]);

  it("finds a relative program beside the manifest, whatever the caller's folder", async () => {
    const files = { "tool.sh": "#!/bin/sh\necho own", "sub/tool.sh": "#!/bin/sh\necho other" };
    const { text, root } = await open(
      { tool: { input: { a: ANY }, command: { run: ["./tool.sh"], cwd: "{{a}}" } } },
      {},
      { files },
    );
    for (const name of Object.keys(files)) chmodSync(join(root, name), 0o755);
    expect(await text("tool", { a: "sub" })).toBe("own\n");
  });

  it("ends the whole group at the timeout", async () => {
    const { error, root } = await open({ stuck: { ...family(), timeout: "2s" } });
    expect(await error("stuck")).toContain("timed out");
    await expectGone(await pidsIn(root));
  });

  it("ends the whole group on cancellation", async () => {
    const { client, root } = await open({ stuck: family() });
    const cancel = new AbortController();
    client.callTool({ name: "stuck" }, { signal: cancel.signal }).catch(() => {});
    const pids = await pidsIn(root);
    cancel.abort();
    await expectGone(pids);
  });

  it("ends what a finished program left in the background", async () => {
    const { text, root } = await open({ leave: family("leave") });
    await text("leave");
    await expectGone(await pidsIn(root));
  });

  it.each(["end of input", "SIGTERM", "SIGKILL"])(
    "ends the whole group when the server stops by %s",
    async (how) => {
      const root = folder({ ...FILES, "manifest.yaml": { name: "test", tools: { stuck: family() } } });
      const server = rawServer(root);
      await server.initialize();
      server.write('{"jsonrpc":"2.0","id":"stuck","method":"tools/call","params":{"name":"stuck"}}\n');
      const pids = await pidsIn(root);
      // The program can be up before its server has told the reaper of it.
      await server.request("ping");
      if (how.startsWith("SIG")) server.child.kill(how);
      else server.child.stdin.end();
      await expectGone(pids);
    },
  );
});
