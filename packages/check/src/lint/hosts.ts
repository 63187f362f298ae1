// What hosts refuse or cut. docs/lint.md says which facts were seen in a running host, and
// .ci/checks/host-table compares those with the hosts. The rest are from documentation and issue trackers.
import type { FullName, Losses, Refusals, Rename } from "./host-traits.js";

interface HostTraits {
  title: string;
  /** A host whose refusals apply too. */
  on?: "claude";
  refuses?: Refusals;
  loses?: Losses;
}

const NOT_PLAIN = /[^A-Za-z0-9_-]/u;

const asIdentifier: Rename = (_server, tool) => tool.replace(/\W/g, "_");

function asGeminiName(server: string, tool: string): string {
  const name = `mcp_${server}_${tool}`.replace(/[^\w.:-]/g, "_");
  return name.length > 63 ? `${name.slice(0, 30)}...${name.slice(-30)}` : name;
}

const STRIPPED_BY_CODEX =
  `default minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength
  maxItems minProperties maxProperties format pattern title examples uniqueItems`.split(/\s+/);

const HOSTS = {
  mcp: {
    title: "MCP 2026-07-28",
    refuses: { badNameCharacter: /[^A-Za-z0-9_.-]/u, longestName: 128, validHeaders: true },
  },
  claude: {
    title: "Claude",
    refuses: { badNameCharacter: /\./, noRootCombinator: true, propertyName: /^[a-zA-Z0-9_.-]{1,64}$/ },
  },
  "claude-code": {
    title: "Claude Code",
    on: "claude",
    refuses: { fullName: { pattern: "mcp__SERVER__TOOL", longest: 64 }, noRootCombinator: false },
    loses: { longestDescription: 2048, longestResult: 100_000, flattensRoot: true, manglesRef: true },
  },
  "claude-desktop": {
    title: "Claude Desktop",
    on: "claude",
    refuses: { noDraft07Output: true },
    loses: { longestResult: 1_048_576 },
  },
  cursor: { title: "Cursor", refuses: { fullName: { pattern: "SERVERTOOL", longest: 59 } } },
  vscode: { title: "VS Code", refuses: { arraysHaveItems: true, mostTools: 128 } },
  openai: {
    title: "OpenAI",
    refuses: {
      badNameCharacter: NOT_PLAIN,
      longestName: 64,
      renames: asIdentifier,
      renamedBy: "OpenAI's Agents SDK",
      noRootCombinator: true,
      rootHasProperties: true,
      arraysHaveItems: true,
    },
  },
  // It mends names, and fills in `items` and `properties`, before OpenAI sees them.
  codex: {
    title: "Codex",
    refuses: { noRootCombinator: true, noItemsList: true },
    loses: {
      shortensName: { pattern: "mcp__SERVER__TOOL", longest: 128 },
      hashesClashes: asIdentifier,
      strips: STRIPPED_BY_CODEX,
      assumesText: true,
      largestSchema: 5000,
      longestResult: 40_000,
      longestCall: "5m",
    },
  },
  gemini: {
    title: "Gemini CLI",
    refuses: {
      renames: asGeminiName,
      plainChoices: true,
      misreadsTuples: true,
      // The API takes 512, and 18 are its own.
      mostTools: 494,
    },
    loses: {
      shortensName: { pattern: "mcp_SERVER_TOOL", longest: 63 },
      noUnderscoreInServer: true,
      cannotAsk: true,
      longestResult: 40_000,
      longestCall: "10m",
    },
  },
  opencode: {
    title: "opencode",
    refuses: {
      renames: (_server, tool) => tool.replace(/[^\w-]/g, "_"),
    },
    loses: { closesRoot: true, cannotAsk: true, longestResult: 51_200 },
  },
  windsurf: { title: "Windsurf", refuses: { mostTools: 100 } },
} satisfies Record<string, HostTraits>;

export type HostName = keyof typeof HOSTS;

export const HOST_NAMES = Object.keys(HOSTS) as HostName[];

export type HostRules = Refusals & Losses & { title: string };

export type HostChoice = readonly HostRules[];

/** With no names, what any host refuses. With names, what those hosts refuse or lose, and the protocol's own rules. */
export function chooseHosts(names: readonly HostName[] = []): HostChoice {
  const hostOf = (name: HostName): HostTraits => HOSTS[name];
  if (names.length === 0) return HOST_NAMES.map(hostOf).map(({ title, refuses }) => ({ title, ...refuses }));
  return [...new Set<HostName>(["mcp", ...names])].map((name) => {
    const { title, on, refuses, loses } = hostOf(name);
    return { title, ...(on && hostOf(on).refuses), ...refuses, ...loses };
  });
}

/** The longest tool name that fits beside this server's name. */
export function roomIn({ pattern, longest }: FullName, server: string): number {
  return Math.max(0, longest - server.length - pattern.replace(/SERVER|TOOL/g, "").length);
}

/** The hosts for which `applies` holds, as "A, B and C"; empty when there are none. */
export function hostsWhere(hosts: HostChoice, applies: (host: HostRules) => unknown): string {
  const titles = hosts.filter(applies).map(({ title }) => title);
  const last = titles.pop() ?? "";
  return titles.length > 0 ? `${titles.join(", ")} and ${last}` : last;
}

/** For each tool whose new name an earlier one has too, that earlier tool's name. */
export function clashesIn(names: readonly string[], server: string, rename: Rename): Map<string, string> {
  const firsts = new Map<string, string>();
  const clashes = new Map<string, string>();
  for (const name of names) {
    const renamed = rename(server, name);
    const first = firsts.get(renamed);
    if (first === undefined) firsts.set(renamed, name);
    else clashes.set(name, first);
  }
  return clashes;
}
