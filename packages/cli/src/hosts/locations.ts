// Where each host keeps its servers. Hosts change, so check a row against its host's docs when editing it.
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { isFolder } from "@mcpgen/core/manifest";
import type { Client, Scope } from "./names.js";

export interface Machine {
  platform: NodeJS.Platform;
  home: string;
  cwd: string;
  env: Readonly<Record<string, string | undefined>>;
}

export interface Location {
  path: string;
  /** The top-level key that holds the servers. */
  key: string;
}

interface HostConfig {
  title: string;
  /** Its name for the stdio transport, where its entries need one. */
  type?: string;
  /** Its entries hold the program and the arguments in one `command` list. */
  hasCommandList?: boolean;
  /** The key of an entry's variables, where that is not `env`. */
  envKey?: string;
  /** For each scope, what the user must allow before the host starts the server. */
  trust?: Partial<Record<Scope, string>>;
  /** For each scope, the current place first, then older ones. */
  user(machine: Machine): (string | Location)[];
  project: (string | Location)[];
}

export const thisMachine = (): Machine => ({
  platform: process.platform,
  home: homedir(),
  cwd: process.cwd(),
  env: process.env,
});

const roaming = ({ env, home }: Machine): string => env.APPDATA || join(home, "AppData", "Roaming");
const xdgConfig = ({ env, home }: Machine): string => env.XDG_CONFIG_HOME || join(home, ".config");

function claudeDesktopFolders(machine: Machine): string[] {
  const { platform, home, env } = machine;
  if (platform === "darwin") return [join(home, "Library", "Application Support", "Claude")];
  if (platform !== "win32") return [join(xdgConfig(machine), "Claude")];
  // An install from the Microsoft Store sees its own copy of the roaming folder.
  const packages = join(env.LOCALAPPDATA || join(home, "AppData", "Local"), "Packages");
  const fromStore = (isFolder(packages) ? readdirSync(packages) : [])
    .filter((name) => name.startsWith("Claude_"))
    .map((name) => join(packages, name, "LocalCache", "Roaming", "Claude"));
  return [...fromStore, join(roaming(machine), "Claude")];
}

const opencodeFiles = (folder: string, names = ["opencode.json", "opencode.jsonc"]): Location[] =>
  names.map((name) => ({ path: join(folder, name), key: "mcp" }));

/** opencode merges all of these, and uses the XDG folder on every platform. */
function opencodeUserFiles(machine: Machine): Location[] {
  const { OPENCODE_CONFIG: file, OPENCODE_CONFIG_DIR: folder } = machine.env;
  return [
    ...(folder ? opencodeFiles(folder) : []),
    ...(file ? [{ path: file, key: "mcp" }] : []),
    ...opencodeFiles(join(xdgConfig(machine), "opencode"), [
      "opencode.json",
      "opencode.jsonc",
      "config.json",
    ]),
  ];
}

const GEMINI_TRUST =
  "Gemini CLI starts servers only in a folder that you trust. Trust one with its /permissions command.";

export const HOSTS: Readonly<Record<Client, HostConfig>> = {
  "claude-desktop": {
    title: "Claude Desktop",
    user: (machine) => claudeDesktopFolders(machine).map((dir) => join(dir, "claude_desktop_config.json")),
    project: [],
  },
  "claude-code": {
    title: "Claude Code",
    type: "stdio",
    user: ({ env, home }) => [join(env.CLAUDE_CONFIG_DIR || home, ".claude.json")],
    project: [".mcp.json"],
    trust: { project: "Claude Code asks you to approve a project's servers before it starts them." },
  },
  cursor: {
    title: "Cursor",
    user: ({ home }) => [join(home, ".cursor", "mcp.json")],
    project: [".cursor/mcp.json"],
    trust: { project: "Cursor asks you to approve a project's servers before it starts them." },
  },
  vscode: {
    title: "VS Code",
    type: "stdio",
    user: ({ env, home }) => [join(env.COPILOT_HOME || join(home, ".copilot"), "mcp-config.json")],
    project: [".mcp.json", { path: ".vscode/mcp.json", key: "servers" }],
  },
  windsurf: {
    title: "Windsurf",
    user: (machine) => [
      join(machine.platform === "win32" ? roaming(machine) : xdgConfig(machine), "devin", "mcp_config.json"),
      join(machine.home, ".codeium", "windsurf", "mcp_config.json"),
    ],
    project: [".devin/mcp_config.json"],
  },
  codex: {
    title: "Codex",
    user: ({ env, home }) => [
      { path: join(env.CODEX_HOME || join(home, ".codex"), "config.toml"), key: "mcp_servers" },
    ],
    project: [{ path: ".codex/config.toml", key: "mcp_servers" }],
    trust: { project: "Codex reads this file only once you trust the project." },
  },
  gemini: {
    title: "Gemini CLI",
    user: ({ env, home }) => [join(env.GEMINI_CLI_HOME || home, ".gemini", "settings.json")],
    project: [".gemini/settings.json"],
    trust: { user: GEMINI_TRUST, project: GEMINI_TRUST },
  },
  opencode: {
    title: "opencode",
    type: "local",
    hasCommandList: true,
    envKey: "environment",
    user: opencodeUserFiles,
    project: [...opencodeFiles("."), ...opencodeFiles(".opencode")],
  },
};

/** The host's files for a scope, the likeliest first: those that exist, then those whose folder does. */
export function locationsOf(client: Client, scope: Scope, machine: Machine): Location[] {
  const host = HOSTS[client];
  const rank = ({ path }: Location): number => (existsSync(path) ? 0 : isFolder(dirname(path)) ? 1 : 2);
  return (scope === "user" ? host.user(machine) : host.project)
    .map((place) => (typeof place === "string" ? { path: place, key: "mcpServers" } : place))
    .map(({ path, key }) => ({ path: resolve(machine.cwd, path), key }))
    .sort((a, b) => rank(a) - rank(b));
}
