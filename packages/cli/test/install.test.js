import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { chmod } from "node:fs/promises";
import { delimiter, join, parse } from "node:path";
import { BIN, createClient, folder, mcpgen, SEEDED, textOf } from "@mcpgen/testing";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import fc from "fast-check";
import { parse as parseJsonc } from "jsonc-parser";
import { parse as parseToml } from "smol-toml";
import { describe, expect, test } from "vitest";
import { readChecked } from "../src/commands/ship/checked.ts";
import { lastingNodePath } from "../src/hosts/entry.ts";
import { install, uninstall } from "../src/hosts/install.ts";
import { json } from "../src/hosts/json.ts";
import { locationsOf } from "../src/hosts/locations.ts";

const MANIFEST = { name: "my_notes", tools: { hi: { returns: "Hi" } } };

/** A scratch machine with a manifest in it. */
function machineWith(files = {}, { platform = "linux", manifest = MANIFEST } = {}) {
  const root = folder({ "server/manifest.yaml": manifest, "project/.keep": "", ...files });
  const machine = { platform, home: join(root, "home"), cwd: join(root, "project"), env: {} };
  const server = join(root, "server");
  const file = join(server, "manifest.yaml");
  const homes = ["HOME", "USERPROFILE", "APPDATA", "LOCALAPPDATA", "XDG_CONFIG_HOME"];
  const hosts = ["CLAUDE_CONFIG_DIR", "CODEX_HOME", "COPILOT_HOME", "GEMINI_CLI_HOME", "OPENCODE_CONFIG_DIR"];
  const env = Object.fromEntries([...homes, ...hosts].map((name) => [name, machine.home]));
  return {
    root,
    machine,
    args: [BIN, "serve", file],
    read: (path) => readFileSync(join(root, path), "utf8"),
    install: (client, options) =>
      install(
        readChecked(server).manifest,
        { client, scope: "user", bin: BIN, flags: [], ...options },
        machine,
      ),
    uninstall: (client, options) => uninstall(server, { client, scope: "user", ...options }, machine),
    cli: (args, extra) => mcpgen(args, { cwd: server, env: { ...env, ...extra } }),
  };
}

describe("where the entry goes", () => {
  test.each([
    ["claude-desktop", "user", "linux", "home/.config/Claude/claude_desktop_config.json"],
    [
      "claude-desktop",
      "user",
      "darwin",
      "home/Library/Application Support/Claude/claude_desktop_config.json",
    ],
    ["claude-desktop", "user", "win32", "home/AppData/Roaming/Claude/claude_desktop_config.json"],
    ["claude-code", "user", "linux", "home/.claude.json"],
    ["claude-code", "project", "linux", "project/.mcp.json"],
    ["cursor", "user", "linux", "home/.cursor/mcp.json"],
    ["cursor", "project", "linux", "project/.cursor/mcp.json"],
    ["vscode", "user", "linux", "home/.copilot/mcp-config.json"],
    ["vscode", "project", "linux", "project/.mcp.json"],
    ["windsurf", "user", "darwin", "home/.config/devin/mcp_config.json"],
    ["windsurf", "user", "win32", "home/AppData/Roaming/devin/mcp_config.json"],
    ["windsurf", "project", "linux", "project/.devin/mcp_config.json"],
    ["codex", "user", "linux", "home/.codex/config.toml"],
    ["codex", "project", "linux", "project/.codex/config.toml"],
    ["gemini", "user", "linux", "home/.gemini/settings.json"],
    ["gemini", "project", "linux", "project/.gemini/settings.json"],
  ])("%s at %s scope on %s", async (client, scope, platform, path) => {
    const box = machineWith({}, { platform });
    const servers = () =>
      client === "codex" ? parseToml(box.read(path)).mcp_servers : JSON.parse(box.read(path)).mcpServers;
    expect(await box.install(client, { scope })).toMatchObject({ changed: true, backup: undefined });
    expect(servers()).toMatchObject({
      [client === "gemini" ? "my-notes" : "my_notes"]: { command: process.execPath, args: box.args },
    });
    expect(await box.install(client, { scope })).toMatchObject({ changed: false });
    expect(await box.uninstall(client, { scope })).toHaveLength(1);
    expect(servers() ?? {}).toEqual({});
    expect(await box.uninstall(client, { scope })).toEqual([]);
  });

  test.each([
    ["claude-code", "CLAUDE_CONFIG_DIR", ".claude.json"],
    ["codex", "CODEX_HOME", "config.toml"],
    ["gemini", "GEMINI_CLI_HOME", ".gemini/settings.json"],
    ["opencode", "XDG_CONFIG_HOME", "opencode/opencode.json"],
    ["opencode", "OPENCODE_CONFIG_DIR", "opencode.json"],
    ["opencode", "OPENCODE_CONFIG", ""],
    ["windsurf", "XDG_CONFIG_HOME", "devin/mcp_config.json"],
    ["vscode", "COPILOT_HOME", "mcp-config.json"],
    ["claude-desktop", "XDG_CONFIG_HOME", "Claude/claude_desktop_config.json"],
  ])("%s follows %s", (client, variable, path) => {
    const { root, machine } = machineWith();
    const [first] = locationsOf(client, "user", { ...machine, env: { [variable]: root } });
    expect(first.path).toBe(join(root, path));
  });

  test.each([
    ["user", "linux", "home/.config/opencode/opencode.json", false],
    ["user", "win32", "home/.config/opencode/opencode.json", false],
    ["user", "darwin", "home/.config/opencode/opencode.jsonc", true],
    ["user", "linux", "home/.config/opencode/config.json", true],
    ["project", "linux", "project/opencode.json", false],
    ["project", "linux", "project/opencode.jsonc", true],
    ["project", "linux", "project/.opencode/opencode.jsonc", true],
  ])("opencode at %s scope on %s uses %s", async (scope, platform, path, exists) => {
    const text = '// mine\n{\n  "mcp": {\n    "other": { "enabled": false },\n  },\n}\n';
    const box = machineWith(exists ? { [path]: text } : {}, { platform });
    const command = [process.execPath, ...box.args, "--only", "hi"];
    await box.install("opencode", { scope, flags: ["--only", "hi"] });
    expect(parseJsonc(box.read(path)).mcp.my_notes).toEqual({ type: "local", command });
    expect(await box.install("opencode", { scope })).toMatchObject({ changed: false });
    expect(await box.uninstall("opencode", { scope })).toHaveLength(1);
    if (exists) expect(box.read(path)).toBe(text);
    else expect(parseJsonc(box.read(path)).mcp).toEqual({});
  });

  test("an older file, or a Store install, is used when that is what the machine has", async () => {
    const store = "home/AppData/Local/Packages/Claude_x1/LocalCache/Roaming/Claude";
    const files = { "project/.vscode/mcp.json": {}, "home/.codeium/windsurf/x": "", [`${store}/x`]: "" };
    const box = machineWith(files, { platform: "win32" });
    await box.install("vscode", { scope: "project" });
    expect(JSON.parse(box.read("project/.vscode/mcp.json")).servers.my_notes.type).toBe("stdio");
    expect((await box.install("windsurf")).path).toContain(".codeium");
    expect((await box.install("claude-desktop")).path).toContain(join(store));
  });

  test("Homebrew's lasting link stands in for its versioned folder", () => {
    const root = folder({ "opt/node/bin/node": "" }).replaceAll("\\", "/");
    expect(lastingNodePath(`${root}/Cellar/node/22.1.0/bin/node`)).toBe(`${root}/opt/node/bin/node`);
  });
});

const JSONC = `// mine
{
\t"big": 12345678901234567890, /* stays */
\t"mcpServers": {
\t\t"other": { "command": "x",   "args": [] } // about other
\t},
\t"theme": "dark",
}
`;
const TOML = `# mine
big = 9007199254740993
notes = """
[mcp_servers.my_notes]
"""

[mcp_servers.other] # about other
args = [
  ["nested"],
]

# about the profile
[profile]
day = 2026-01-01
`;

describe("what else the file holds", () => {
  test.each([
    ["gemini", "home/.gemini/settings.json", JSONC],
    ["gemini", "home/.gemini/settings.json", `\ufeff${JSONC.replaceAll("\n", "\r\n")}`],
    ["codex", "home/.codex/config.toml", TOML],
    ["codex", "home/.codex/config.toml", `\ufeff${TOML.replaceAll("\n", "\r\n")}`],
  ])("%s keeps it byte for byte (%#)", async (client, path, text) => {
    const box = machineWith({ [path]: text });
    const { backup } = await box.install(client);
    expect(readFileSync(backup, "utf8")).toBe(text);
    expect(box.read(path)).toContain("manifest.yaml");
    expect(/(?<!\r)\n/.test(box.read(path))).toBe(!text.includes("\r"));
    await box.uninstall(client);
    expect(box.read(path)).toBe(text);
  });

  test("adding and removing a server changes nothing else in any JSON layout", () => {
    const gap = fc.constantFrom("", " ", "\n  ", " /* , } */ ", " // , }\n", "\r\n\t");
    const layout = [fc.subarray(["a", "b", "c"]), fc.array(gap, { minLength: 9 }), fc.boolean()];
    fc.assert(
      fc.property(...layout, fc.constantFrom("a", "b", "c", "new"), (names, gaps, trailing, gone) => {
        const members = names.map((name, at) => `${gaps[2 * at]}"${name}":{}${gaps[2 * at + 1]}`).join(",");
        const comma = trailing && names.length > 0 ? "," : "";
        const text = `{"s":{${members}${comma}${gaps[6]}}${gaps[7]}}`;
        fc.pre(gone === "new" || names.includes(gone));
        const edited = json.remove(json.set(text, "s", "new", { command: "x" }), "s", gone);
        const errors = [];
        const { s } = parseJsonc(edited, errors, { allowTrailingComma: comma !== "" });
        expect(errors).toEqual([]);
        expect(Object.keys(s)).toEqual([...names, "new"].filter((name) => name !== gone));
        expect(edited.match(/\/[*/] , }/g)).toEqual(text.match(/\/[*/] , }/g));
      }),
      SEEDED,
    );
  });

  test.each([
    [
      "cursor",
      "home/.cursor/mcp.json",
      '{"mcpServers": {"my_notes": {\n// kept\n"command": "mcpgen", "args": ARGS, "env": {"A": "1"}}}}',
    ],
    [
      "codex",
      "home/.codex/config.toml",
      '[mcp_servers."my_notes"]\n# kept\ncommand = "mcpgen"\nargs = ARGS\n[mcp_servers.my_notes.env]\nA = "1"',
    ],
    [
      "codex",
      "home/.codex/config.toml",
      '# kept\n[mcp_servers]\nmy_notes = { command = "mcpgen", args = ARGS, env = { A = "1" } }\n',
    ],
  ])("%s: installing after a move keeps the user's additions (%#)", async (client, path, text) => {
    const args = JSON.stringify(["serve", join(folder(), "gone.yaml"), "--only", "hi"]);
    const box = machineWith({ [path]: text.replace("ARGS", args) });
    const { entry } = await box.install(client);
    expect(entry).toEqual({
      command: process.execPath,
      args: [...box.args, "--only", "hi"],
      env: { A: "1" },
    });
    expect(box.read(path)).toContain("kept");
  });

  test.each([
    ["cursor", "home/.cursor/mcp.json", '{\n"a": 1\n"b": 2}', "comma expected on line 3"],
    ["cursor", "home/.cursor/mcp.json", "[]", "does not hold an object"],
    ["cursor", "home/.cursor/mcp.json", '{"mcpServers": []}', '"mcpServers" is not an object'],
    ["cursor", "home/.cursor/mcp.json", '{"mcpServers": {}, "mcpServers": {}}', "repeated"],
    ["cursor", "home/.cursor/mcp.json", Buffer.from('{"a": "é"}', "latin1"), "not valid UTF-8"],
    ["codex", "home/.codex/config.toml", "a = 1\nb = ", "on line 2"],
    ["codex", "home/.codex/config.toml", "mcp_servers = { a = { command = 'x' } }", "inline table"],
  ])("%s leaves a file that it cannot edit untouched (%#)", async (client, path, text, cause) => {
    const box = machineWith({ [path]: text });
    const { message } = await box.install(client).catch((error) => error);
    expect(message).toContain(join(box.root, path));
    expect(message).toContain(cause);
    expect(readFileSync(join(box.root, path))).toEqual(Buffer.from(text));
  });

  test("another server of the same name goes only with --force", async () => {
    const box = machineWith({ "home/.cursor/mcp.json": { mcpServers: { my_notes: { url: "x" } } } });
    await expect(box.install("cursor")).rejects.toThrow('another server named "my_notes"');
    await expect(box.uninstall("cursor", { name: "my_notes" })).rejects.toThrow("not served by mcpgen");
    expect(await box.uninstall("cursor")).toEqual([]);
    const { entry } = await box.install("cursor", { force: true });
    expect(entry).toEqual({ command: process.execPath, args: box.args });
  });

  test.skipIf(process.platform === "win32")("a link stays a link, and a private file private", async () => {
    const box = machineWith({ "dotfiles/mcp.json": "" });
    const link = join(box.root, "home/.cursor/mcp.json");
    mkdirSync(parse(link).dir, { recursive: true });
    symlinkSync(join(box.root, "dotfiles/mcp.json"), link);
    await chmod(link, 0o600);
    const { backup } = await box.install("cursor");
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect(box.read("dotfiles/mcp.json")).toContain("my_notes");
    expect([link, backup].map((path) => statSync(path).mode & 0o777)).toEqual([0o600, 0o600]);
  });

  test("uninstall works after the manifest's folder is deleted", async () => {
    const box = machineWith();
    await box.install("cursor", { name: "renamed" });
    rmSync(join(box.root, "server"), { recursive: true });
    expect(await box.uninstall("cursor")).toMatchObject([{ name: "renamed" }]);
  });
});

describe("the commands", () => {
  const manifest = {
    name: "notes",
    env: { TOKEN: { secret: true }, WHO: null },
    tools: { hi: { returns: "Hi {{@env.WHO}}" }, hidden: { returns: "no" } },
  };

  test("the written entry starts from / with an empty PATH", async () => {
    const box = machineWith({ "server/.env": "WHO=you", "server/more.env": "TOKEN=hush-hush" }, { manifest });
    const installed = await box.cli("install --client cursor --dotenv more.env --only hi".split(" "));
    const path = join(box.root, "home/.cursor/mcp.json");
    expect(installed).toEqual({
      code: 0,
      stdout: `Installed "notes" in ${path}\n`,
      stderr: "Restart Cursor to use it.\n",
    });
    expect(readFileSync(path, "utf8")).not.toContain("hush-hush");

    const { command, args } = JSON.parse(readFileSync(path, "utf8")).mcpServers.notes;
    const client = createClient("2026-07-28");
    const place = { cwd: parse(box.root).root, env: { PATH: "" }, stderr: "ignore" };
    await client.connect(new StdioClientTransport({ command, args, ...place }));
    expect((await client.listTools()).tools).toHaveLength(1);
    expect(textOf(await client.call("hi"))).toBe("Hi you");

    const removed = await box.cli(["uninstall", "--client", "cursor"]);
    expect(removed).toMatchObject({ code: 0, stdout: `Removed "notes" from ${path}\n` });
  });

  test("--print writes nothing, and a variable that only this shell has counts as missing", async () => {
    const box = machineWith({ "server/.env": "WHO=you" }, { manifest });
    const { code, stdout, stderr } = await box.cli(["install", "--client", "codex", "--print"], {
      TOKEN: "t",
    });
    expect(code).toBe(0);
    expect(parseToml(stdout).mcp_servers.notes.args).toEqual(box.args);
    expect(stderr).toContain("warning: The server will not start without TOKEN. It is set in this shell");
    expect(stderr).not.toContain("WHO");
    expect(existsSync(box.machine.home)).toBe(false);
  });

  test("a missing variable with a header fails calls, and not the start", async () => {
    const env = { KEY: { header: "X-Api-Key" } };
    const tools = { me: { http: { url: "https://api.example.com", headers: { Key: "{{@env.KEY}}" } } } };
    const box = machineWith({}, { manifest: { name: "keyed", env, tools } });
    const { stderr } = await box.cli(["install", "--client", "codex", "--print"]);
    expect(stderr).toContain("warning: Some calls will fail without KEY. Set it in");
  });

  test("a manifest that starts programs gets the absolute folders of this PATH", async () => {
    const box = machineWith({}, { manifest: { name: "git", tools: { log: { command: ["git", "log"] } } } });
    box.machine.env.PATH = [box.root, "relative", box.root].join(delimiter);
    await box.install("codex");
    expect(parseToml(box.read("home/.codex/config.toml")).mcp_servers.git.env).toEqual({ PATH: box.root });
  });

  test.each([
    [{ KEY: "mine" }, { KEY: "mine", PATH: expect.stringContaining("bin") }],
    [{ Path: "mine" }, { Path: "mine" }],
  ])("installing again, now that it starts programs, turns the env %j into %j", async (env, expected) => {
    const box = machineWith({}, { manifest: { name: "git", tools: { log: { command: ["git", "log"] } } } });
    const path = "home/.cursor/mcp.json";
    mkdirSync(join(box.machine.home, ".cursor"), { recursive: true });
    const git = { command: "node", args: box.args, env };
    writeFileSync(join(box.root, path), JSON.stringify({ mcpServers: { git } }));
    box.machine.env.PATH = join(box.root, "bin");
    await box.install("cursor");
    expect(JSON.parse(box.read(path)).mcpServers.git.env).toEqual(expected);
  });

  test("opencode's variables are read from and written to its own key", async () => {
    const tools = { log: { command: ["git", "log"] } };
    const box = machineWith({}, { manifest: { ...manifest, tools } });
    const path = join(box.machine.home, "mine.json");
    mkdirSync(box.machine.home);
    const notes = { type: "local", command: ["node", ...box.args], environment: { WHO: "you" } };
    writeFileSync(path, JSON.stringify({ mcp: { notes } }));
    const { stderr } = await box.cli(["install", "--client", "opencode"], { OPENCODE_CONFIG: path });
    expect(stderr.match(/without \w+/g)).toEqual(["without TOKEN"]);
    const { environment } = JSON.parse(readFileSync(path, "utf8")).mcp.notes;
    expect(environment).toEqual({ WHO: "you", PATH: expect.any(String) });
  });

  test.each([
    ["gemini", "user", true],
    ["codex", "project", true],
    ["codex", "user", false],
  ])("%s at %s scope has a word on trust: %s", async (client, scope, hasWord) => {
    const { code, stderr } = await machineWith().cli(["install", "--client", client, "--scope", scope]);
    expect([code, /\btrust\b/.test(stderr)]).toEqual([0, hasWord]);
  });

  test("a scope that the host lacks is wrong usage", async () => {
    expect(await machineWith().cli(["install", "--client", "claude-desktop", "--scope", "project"])).toEqual({
      code: 2,
      stdout: "",
      stderr: "error: Claude Desktop has no project scope. Use --scope user.\n",
    });
  });
});
