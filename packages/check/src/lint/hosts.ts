// What hosts refuse or cut, from their documentation and issue trackers in 2026. Hosts change, so check a row
// against its host's documentation before relying on it.

/** The name that a host makes of the server's and the tool's, and its greatest length. */
interface FullName {
  pattern: string;
  longest: number;
}

/** What makes a host reject a tool. */
interface Refusals {
  /** Matches a character that a tool's name may not hold. */
  badNameCharacter?: RegExp;
  longestName?: number;
  fullName?: FullName;
  propertyName?: RegExp;
  noRootCombinator?: boolean;
  rootHasProperties?: true;
  arraysHaveItems?: true;
  enumsAreText?: true;
  noDraft07Output?: true;
  mostTools?: number;
}

/** What a host cuts or misreads, while the tool still works. */
interface Losses {
  longestDescription?: number;
  /** In characters, at four for a token. */
  longestResult?: number;
  /** In bytes. Past it, the schema's descriptions are dropped. */
  largestSchema?: number;
  shortensName?: FullName;
  flattensRoot?: true;
  manglesRef?: true;
  needsTypes?: true;
  noUnderscoreInServer?: true;
}

interface Host {
  title: string;
  /** A host whose refusals apply too. */
  on?: "claude";
  refuses?: Refusals;
  loses?: Losses;
}

const NOT_PLAIN = /[^A-Za-z0-9_-]/u;

const HOSTS = {
  mcp: { title: "MCP 2026-07-28", refuses: { badNameCharacter: /[^A-Za-z0-9_.-]/u, longestName: 128 } },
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
      noRootCombinator: true,
      rootHasProperties: true,
      arraysHaveItems: true,
    },
  },
  // It mends names, and fills in `items` and `properties`, before OpenAI sees them.
  codex: {
    title: "Codex",
    refuses: { noRootCombinator: true },
    loses: { shortensName: { pattern: "mcp__SERVER__TOOL", longest: 64 }, largestSchema: 5000 },
  },
  gemini: {
    title: "Gemini CLI",
    refuses: { enumsAreText: true, mostTools: 512 },
    loses: {
      shortensName: { pattern: "mcp_SERVER_TOOL", longest: 63 },
      needsTypes: true,
      noUnderscoreInServer: true,
    },
  },
  windsurf: { title: "Windsurf", refuses: { mostTools: 100 } },
} satisfies Record<string, Host>;

export type HostName = keyof typeof HOSTS;

export const HOST_NAMES = Object.keys(HOSTS) as HostName[];

export type HostRules = Refusals & Losses & { title: string };

export type HostChoice = readonly HostRules[];

/** With no names, what any host refuses. With names, what those hosts refuse or lose, and the protocol's own rules. */
export function chooseHosts(names: readonly HostName[] = []): HostChoice {
  const hostOf = (name: HostName): Host => HOSTS[name];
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
