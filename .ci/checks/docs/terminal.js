// A reader's terminal: an empty folder in a scratch home, where `mcpgen` and `node` can be run.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { Program } from "../../../packages/testing/src/program.js";
import { MCPGEN, run, scratchFolder, wordsOf } from "./sandbox.js";

const OFFLINE = MCPGEN.slice(0, -1);

/** Off a terminal, the log of `serve --http` is JSON. */
function asOnTerminal(line) {
  const { time, level, message, ...fields } = JSON.parse(line);
  const pairs = Object.entries(fields).map(([key, value]) => ` ${key}=${JSON.stringify(value)}`);
  return `${level}: ${message}${pairs.join("")}`;
}

export class Terminal {
  home = realpathSync(scratchFolder());
  folder = join(this.home, "guide");
  // Nothing else of this environment, which could lead `install` to a real host's settings.
  env = { PATH: process.env.PATH, HOME: this.home, MCPGEN_CACHE_DIR: join(dirname(this.home), "cache") };
  servers = [];

  constructor() {
    mkdirSync(this.folder);
  }

  argumentsOf(line) {
    const [program, ...words] = wordsOf(line);
    assert.match(program, /^(mcpgen|node)$/, `A guide can only run mcpgen and node, not: ${line}`);
    return [...(program === "node" ? OFFLINE : MCPGEN), ...words];
  }

  shown(output) {
    return output.replace(/^\{"time".*/gm, asOnTerminal).replaceAll(this.home, "/home/you");
  }

  /** Resolves to all that the command prints. */
  async run(line) {
    const { stdout, stderr } = await run(process.execPath, this.argumentsOf(line), {
      cwd: this.folder,
      env: this.env,
    });
    return this.shown(stdout + stderr);
  }

  /** Starts a server, and resolves to what it prints up to its address. */
  async start(line) {
    const options = { env: this.env, home: { cwd: this.folder } };
    const server = new Program(process.execPath, this.argumentsOf(line), /http:\/\/.*\n/, options);
    this.servers.push(server);
    return this.shown((await server.start()).output);
  }

  /** Starts the entry that `install` wrote as a host does: from the root folder, with no PATH. */
  async checkInstalled() {
    const { mcpServers } = JSON.parse(readFileSync(join(this.home, ".cursor/mcp.json"), "utf8"));
    const [{ command, args }] = Object.values(mcpServers);
    const env = { ...this.env, PATH: "" };
    const { failed, stderr } = await run(
      process.execPath,
      [join(import.meta.dirname, "start.js"), ...OFFLINE, ...args],
      { cwd: "/", env },
    );
    assert.equal(realpathSync(command), realpathSync(process.execPath));
    assert.ok(!failed, `The installed server does not answer:\n${stderr}`);
  }

  close() {
    return Promise.all(this.servers.map((server) => server.stop()));
  }
}
