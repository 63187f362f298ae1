import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { childEnv, closedPort, folder, mcpgen, textOf } from "@mcpgen/testing";
import { Browser, CLIENT, plainProvider } from "@mcpgen/testing/login";
import { describe, expect, onTestFinished, test } from "vitest";
import { kitchen, linkPackages, run, ship, start, succeeds, tsc } from "./shipped/helpers.js";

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
    expect(readdirSync(join(cwd, "out")).sort()).toEqual(["README.md", "notes"]);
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

test("handlers and programs find their modules, files and folders, bundled and generated", async () => {
  const handlers = {
    "text.ts": `export default () => 'Use __dirname, import.meta.url or import "./data.json"'; // import "./gone.js"`,
    "json.ts": `import data from './data.json'; export default async () => data.word + (await import("./data.json")).default.word;`,
    "own.mjs": `import { createRequire } from "node:module";
const require = createRequire(import.meta.url);
export default () => require("./lib/old.cjs").name + require("./other.json").word;`,
    "loose.ts": 'export default () => require("node:path").basename(__filename);',
    "borrowed.mjs": 'import { __dirname } from "./lib/here.mjs"; export default () => __dirname.slice(-3);',
    "worker.mjs": `import { once } from "node:events";
import { Worker } from "node:worker_threads";
export default async () => (await once(new Worker(new URL("./lib/work.mjs", import.meta.url)), "message"))[0];`,
    "folder.ts": `import { readdirSync } from "node:fs";
import { join } from "node:path";
export default () => readdirSync(join(import.meta.dirname, "lib", "pages")).join();`,
  };
  const tools = {
    ...Object.fromEntries(
      Object.keys(handlers).map((file) => [file.split(".")[0], { handler: `./${file}` }]),
    ),
    script: { command: ["node", "script.js"] },
    empty: { command: { run: ["node", "-p", "path.basename(process.cwd())"], cwd: "work" } },
  };
  const server = folder({
    ...handlers,
    "manifest.yaml": { name: "places", include: ["parts/tools.yaml"], tools },
    "parts/tools.yaml": { tools: { included: { command: ["node", "-p", "path.basename(process.cwd())"] } } },
    "work/.env": "",
    "data.json": { word: "a" },
    "other.json": { word: "b" },
    "script.js": 'console.log(require("node:path").basename(__filename));',
    "lib/old.cjs": 'exports.name = require("node:path").basename(__filename);',
    "lib/here.mjs": "export const __dirname = import.meta.dirname;",
    "lib/work.mjs":
      'import { parentPort } from "node:worker_threads"; import { word } from "./word.mjs"; parentPort.postMessage(word);',
    "lib/word.mjs": 'export const word = "worked";',
    "lib/pages/one.html": "",
  });
  const expected = {
    text: 'Use __dirname, import.meta.url or import "./data.json"',
    json: "aa",
    own: "old.cjsb",
    loose: "loose.ts",
    borrowed: "lib",
    worker: "worked",
    folder: "one.html",
    script: "script.js",
    empty: "work",
    included: "parts",
  };
  const bundle = await ship("server.mjs", ["pack", server]);
  const project = await ship("project", ["generate", server]);
  rmSync(server, { recursive: true });
  linkPackages(project.path);
  await succeeds(tsc([], project.path));
  for (const main of [bundle.path, join(project.path, "dist/main.js")]) {
    const client = await start([main]);
    const answers = Object.keys(expected).map(async (name) => [name, textOf(await client.call(name)).trim()]);
    expect(Object.fromEntries(await Promise.all(answers))).toEqual(expected);
  }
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
    const other = join(folder({ "other.env": "OTHER=1" }), "other.env");
    expect(
      readFileSync(path, "utf8").match(/dist\/runtime\/(index|chunk)|mcpgen test |top-secret-value/g),
    ).toBeNull();
    const first = await start([path, "--dotenv", other], { PATH: "" });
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

  test("a bundle holds the drivers of its own sources, and no others", async () => {
    const closed = `127.0.0.1:${await closedPort()}`;
    const sources = {
      postgres: { type: "postgres", url: `postgres://${closed}/none` },
      mysql: { type: "mysql", url: `mysql://${closed}/none` },
      "mcp-client": { type: "mcp", url: `http://${closed}/mcp` },
    };
    const leftOut = async (keys) => {
      const { path } = await ship("server.mjs", [
        "pack",
        folder({ "manifest.yaml": { name: "a", ...keys } }),
      ]);
      const imports = readFileSync(path, "utf8").matchAll(/import\("\.\/([\w-]+)\.js"\)/g);
      return [...new Set([...imports].map(([, name]) => name))].sort();
    };
    const unused = [
      "aws4",
      "login",
      "markdown",
      "readable",
      "reader",
      "skills",
      "supervisor",
      "tasks",
      "views",
      "xml",
      "yaml",
    ];
    expect(await leftOut({})).toEqual([...unused, "client", "mysql2", "pg", "redis"].sort());
    expect(await leftOut({ sources, server: { store: `redis://${closed}` } })).toEqual(unused);
  });

  // This carries out the Dockerfile's own lines on a scratch folder. .ci/checks/image.sh builds the image.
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

  test("a file that is missing is named when packing, and by the call that reads it", async () => {
    const cwd = folder({
      "manifest.yaml": {
        name: "a",
        skills: "skills",
        tools: {
          gone: { file: "gone.txt" },
          lost: { file: "lost.txt" },
        },
      },
      "lost.txt": "here",
      "skills/greet/SKILL.md": "---\nname: greet\ndescription: Greet.\n---\n",
      "skills/greet/more.md": "",
    });
    const { path, stderr } = await ship("server.mjs", ["pack", cwd]);
    expect(stderr).toBe(`It includes this data:
  lost.txt
  skills/ (2 files)
warning: gone.txt does not exist, so it is not included. Calls that read it fail.
`);
    const client = await start([path]);
    expect(textOf(await client.call("lost"))).toBe("here");
    rmSync(join(path, "../server.data"), { recursive: true });
    for (const name of ["gone", "lost"])
      expect(textOf(await client.call(name))).toContain(`There is no file "${name}.txt"`);
    expect(textOf(await (await start([path])).call("lost"))).toBe("here");
  });

  test("a bundle that lacks the user's account says how to connect it, and that works", async () => {
    const provider = await plainProvider({ users: { ann: { id: 1 } }, expiresIn: 3600 });
    onTestFinished(provider.close);
    const { authorizeUrl, tokenUrl } = provider.login;
    const oauth2 = {
      ...CLIENT,
      grant: "authorization_code",
      authorizeUrl,
      tokenUrl,
      clientId: "{{@env.ID}}",
    };
    const sources = { hub: { type: "http", url: provider.url, auth: { oauth2 } } };
    const cwd = folder({
      "manifest.yaml": {
        name: "a",
        env: { ID: {} },
        sources,
        tools: { me: { http: "/user", select: "login" } },
      },
      "my.env": `ID=${CLIENT.clientId}`,
    });
    const { path } = await ship("server.mjs", ["pack", cwd]);
    const env = { MCPGEN_STATE_DIR: folder() };
    const args = [path, "--dotenv", join(cwd, "my.env")];
    const client = await start(args, env);
    const [, advice] = textOf(await client.call("me")).split("call again: ");
    const login = spawn(advice, { shell: true, env: childEnv(env) });
    onTestFinished(() => void login.kill());
    const exited = once(login, "close");
    await new Browser("ann").follow(new URL(String((await once(login.stdout, "data"))[0])));
    expect(await exited).toEqual([0, null]);
    expect(textOf(await client.call("me"))).toBe("ann");
    expect((await run(process.execPath, [path, "logout", "hub"], { env })).stderr).toContain(
      "Forgot your account",
    );
  });

  test("an option of another format is wrong usage", async () => {
    expect(await mcpgen(["pack", "--author", "me"], { cwd: folder() })).toEqual({
      code: 2,
      stdout: "",
      stderr: "error: --author does nothing with --format bundle. Remove it.\n",
    });
  });
});
