import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { childEnv, closedPort, folder, mcpgen, ROOT, textOf } from "@mcpgen/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { kitchen, run, ship, start, succeeds } from "./shipped/helpers.js";

const tsc = (args, cwd) =>
  run(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc"), ...args], { cwd });

/** What `npm install` would give, from this checkout. .ci/checks/ship.sh does the real install. */
function linkPackages(project) {
  const packages = {
    mcpgen: ROOT,
    zod: join(ROOT, "packages/core/node_modules/zod"),
    "@types": join(ROOT, "node_modules/@types"),
  };
  mkdirSync(join(project, "node_modules"));
  for (const [name, path] of Object.entries(packages))
    symlinkSync(path, join(project, "node_modules", name), "junction");
}

describe("generate", () => {
  test("the project compiles, serves, and is the user's to change", async () => {
    const server = kitchen();
    const { path, stdout, stderr } = await ship("project", ["generate", server]);
    expect(stdout).toBe(`Wrote ${path}\n`);
    expect(stderr).toContain("docs/id_rsa is left out");
    rmSync(dirname(server), { recursive: true });
    const edit = (file, from, to) =>
      writeFileSync(join(path, file), readFileSync(join(path, file), "utf8").replace(from, to));
    edit("src/tools/add-note.ts", /sql: \{.*\},/s, "handler: ({ text }) => text.repeat(2),");
    edit(
      "src/server.ts",
      "root:",
      'extend: (server) => void server.registerTool("mine", {}, () => ({ content: [] })), root:',
    );
    linkPackages(path);
    await succeeds(tsc([], path));

    const main = join(path, "dist/main.js");
    const client = await start([main]);
    expect((await client.listTools()).tools.at(-1).name).toBe("mine");
    expect(textOf(await client.call("add-note", { text: "ab" }))).toBe("abab");
    expect((await client.call("delete")).structuredContent).toEqual({ text: "HELLO YOU!" });
    expect(textOf(await client.call("strict", { low: 1 }))).toContain("tags");

    edit("src/tools/doc.ts", '"{{path}}" }', '"{{pth}}" }, timeout: 5');
    expect((await tsc([], path)).stdout).toMatch(/doc\.ts.*'number' is not assignable to type 'string'/);
    edit("dist/tools/doc.js", "timeout: 5", 'timeout: "5s"');
    expect(await run(process.execPath, [main])).toEqual({
      code: 1,
      stdout: "",
      stderr: 'loading\nerror: tools.doc.file.read: Tool "doc" has no input "pth". Did you mean "path"?\n',
    });
  });

  test("nothing is overwritten without --force, and the server's own data never", async () => {
    const sources = { notes: { type: "files", root: "notes", writable: true } };
    const cwd = folder({
      "manifest.yaml": { name: "a", sources },
      "notes/a": "seed",
      "out/README.md": "mine",
      "out/notes/a": "written",
    });
    const refused = await mcpgen(["generate", "-o", "out"], { cwd });
    expect(refused).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("README.md") });
    expect(readdirSync(join(cwd, "out"))).toEqual(["README.md", "notes"]);
    await succeeds(mcpgen(["generate", "-o", "out", "--force"], { cwd }));
    expect(readFileSync(join(cwd, "out/notes/a"), "utf8")).toBe("written");
    expect(JSON.parse(readFileSync(join(cwd, "out/package.json"))).dependencies.mcpgen).toMatch(
      /^file:vendor\//,
    );
  });

  test("--types gives handlers their input and output", async () => {
    const cwd = kitchen({
      "mcpgen-types.d.ts":
        "// Written by `mcpgen generate --types`. Run that again after changing the manifest.",
      "package.json": { type: "module" },
      "use.ts": `import type { DeleteHandler } from "./mcpgen-types.js";
export const good: DeleteHandler = ({ name }) => ({ text: name.trim() });
// @ts-expect-error
export const badOutput: DeleteHandler = () => ({ text: 1 });
// @ts-expect-error
export const badInput: DeleteHandler = ({ other }) => ({ text: other });`,
    });
    expect(await mcpgen(["generate", "--types"], { cwd })).toEqual({
      code: 0,
      stdout: "Wrote mcpgen-types.d.ts\n",
      stderr: "",
    });
    linkPackages(cwd);
    await succeeds(tsc("--strict --noEmit --skipLibCheck --module nodenext use.ts".split(" "), cwd));
  });
});

describe("pack", () => {
  test("a bundle runs alone, with its handlers and data, and an update keeps what the server wrote", async () => {
    const manifest = (text) => `
name: desk
sources: { desk: { type: files, root: desk, writable: true } }
tools:
  greet: { input: { name: string }, handler: ./code/tools.ts#greet }
  ${text}: { file: ${text}.txt }
  read: { input: { path: string }, file: "{{path}}" }
  write: { input: { path: string }, file: { write: "{{path}}", content: changed } }
env: { GREETING: }`;
    const server = kitchen({
      "manifest.yaml": manifest("old"),
      "old.txt": "",
      "new.txt": "new",
      "desk/a.txt": "seed",
    });
    const { path } = await ship("server.mjs", ["pack", server]);
    writeFileSync(join(path, "../.env"), "GREETING=Hi");
    expect(
      readFileSync(path, "utf8").match(/dist\/runtime\/(index|chunk)|mcpgen test |top-secret-value/g),
    ).toBeNull();
    const first = await start([path], { PATH: "" });
    expect(textOf(await first.call("greet", { name: "World" }))).toBe('{"text":"HI WORLD!"}');
    expect(textOf(await first.call("read", { path: "a.txt" }))).toBe("seed");
    await first.call("write", { path: "a.txt" });

    writeFileSync(join(server, "manifest.yaml"), manifest("new"));
    await succeeds(mcpgen(["pack", server, "-o", path, "--force"]));
    rmSync(server, { recursive: true });
    const second = await start([path]);
    expect(textOf(await second.call("read", { path: "a.txt" }))).toBe("changed");
    expect(textOf(await second.call("new"))).toBe("new");
    expect(existsSync(join(path, "../server.data/old.txt"))).toBe(false);
  });

  // No Docker engine is needed: this carries out the Dockerfile's own lines on a scratch folder.
  test.skipIf(process.platform === "win32")(
    "the Dockerfile's steps give a healthy server that is not root",
    async () => {
      const auth = 'server: { auth: { tokens: [{ id: ci, token: "{{@env.TOKEN}}" }] } }\n';
      const server = kitchen();
      writeFileSync(join(server, "manifest.yaml"), auth, { flag: "a" });
      const context = (await ship("image", ["pack", server, "--format", "docker"])).path;
      const port = String(await closedPort());
      const image = folder();
      const dockerfile = readFileSync(join(context, "Dockerfile"), "utf8").replaceAll("3000", port);
      const steps = (name) =>
        [...dockerfile.matchAll(new RegExp(`^${name} (.*)`, "gm"))].map(([, rest]) => rest);
      const argvOf = (name) => JSON.parse(/\[.*\]/.exec(steps(name)[0])[0]);
      const [uid, gid] = steps("USER")[0].split(":").map(Number);
      expect(uid).toBeGreaterThan(0);

      const cwd = join(image, steps("WORKDIR")[0]);
      for (const [from] of steps("COPY").map((step) => step.split(" ")))
        cpSync(join(context, from), join(cwd, from), { recursive: true });
      const env = Object.fromEntries(
        steps("ENV")[0]
          .split(" ")
          .map((pair) => pair.replace("=/", `=${image}/`).split("=")),
      );
      const isRoot = process.getuid() === 0;
      if (isRoot)
        await succeeds(
          run("sh", ["-c", `chmod 755 . && ${steps("RUN")[0].replace(" /", " ./")}`], { cwd: image }),
        );
      const probe = () => run(process.execPath, argvOf("HEALTHCHECK").slice(1)).then(({ code }) => code);
      expect(await probe()).toBe(1);

      const token = "t".repeat(32);
      const options = {
        cwd,
        env: childEnv({ ...env, TOKEN: token }),
        stdio: "ignore",
        ...(isRoot && { uid, gid }),
      };
      const child = spawn(process.execPath, [...argvOf("ENTRYPOINT").slice(1), ...argvOf("CMD")], options);
      onTestFinished(() => void child.kill());
      await expect.poll(probe).toBe(0);
      const reply = await fetch(`http://127.0.0.1:${port}/mcp`, {
        method: "POST",
        headers: {
          authorization: `Bearer ${token}`,
          accept: "application/json, text/event-stream",
          "content-type": "application/json",
        },
        body: JSON.stringify({
          jsonrpc: "2.0",
          id: 1,
          method: "tools/call",
          params: { name: "add-note", arguments: { text: "a" } },
        }),
      });
      expect(await reply.text()).toContain('[{\\"count\\":1}]');
      expect(existsSync(join(image, "data/server/state/notes.db"))).toBe(true);
      child.kill("SIGTERM");
      expect(await once(child, "exit")).toEqual([0, null]);
    },
  );

  test("an option of another format is wrong usage", async () => {
    expect(await mcpgen(["pack", "--author", "me"], { cwd: folder() })).toEqual({
      code: 2,
      stdout: "",
      stderr: "error: --author does nothing with --format bundle. Remove it.\n",
    });
  });
});
