// The URLs of a Sentinel group and of a Cluster. They list several hosts, which `URL` cannot read.
import { unescape as percentDecode } from "node:querystring";

export interface RedisNode {
  host: string;
  port: number;
}

interface Login {
  username?: string;
  password?: string;
}

export interface RedisGroup {
  isSecure: boolean;
  seeds: RedisNode[];
  /** For the nodes that hold data. */
  login: Login;
  /** Absent for a Cluster. */
  sentinel?: { primary: string; database: number; login: Login };
}

const SCHEME = /^redis(s?)\+(sentinel|cluster):\/\//;
const AFTER_SCHEME = /^(?:([^/?#]*)@)?([^/?#@]*)([^?#@]*)(?:\?([^#]*))?$/;
const NODE = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?$/i;
const SENTINEL_OPTIONS = ["sentinel_username", "sentinel_password"];
const SENTINEL_FORM = "redis+sentinel://USER:PASSWORD@HOST:PORT,HOST:PORT/PRIMARY/DATABASE";
const CLUSTER_FORM = "redis+cluster://USER:PASSWORD@HOST:PORT,HOST:PORT";

export const isRedisGroup = (url: string): boolean => SCHEME.test(url);

function nodeIn(text: string, defaultPort: number): RedisNode | undefined {
  const [, address, name, digits] = NODE.exec(text) ?? [];
  const [host, port] = [address ?? name, Number(digits ?? defaultPort)];
  return host && port > 0 && port <= 65_535 ? { host, port } : undefined;
}

/** A plus stays a plus, since generated passwords are full of them. */
function pairIn(text: string, separator: string): [string, string] {
  const [first = "", ...rest] = text.split(separator);
  return [percentDecode(first), percentDecode(rest.join(separator))];
}

/** For a URL that `isRedisGroup`. A fault is the words that follow "must be", and quotes nothing of the URL. */
export function readRedisGroup(url: string): RedisGroup | { fault: string } {
  const [, secure, kind] = SCHEME.exec(url) ?? [];
  const isCluster = kind === "cluster";
  const unlike = (detail: string): { fault: string } => ({
    fault: `like ${isCluster ? CLUSTER_FORM : SENTINEL_FORM}, ${detail}`,
  });
  const parts = AFTER_SCHEME.exec(url.replace(SCHEME, "").trimEnd());
  if (!parts) return unlike("with any /, ? or # in a password percent-encoded");
  const [, user = "", hosts = "", path = "", query = ""] = parts;
  const listed = hosts.split(",").map((text) => nodeIn(text, isCluster ? 6379 : 26_379));
  const seeds = listed.filter((node) => node !== undefined);
  if (seeds.length < listed.length)
    return unlike("with only commas between the hosts, and any /, ? or # in a password percent-encoded");
  const [username, password] = pairIn(user, ":");
  const group = { isSecure: secure === "s", seeds, login: { username, password } };
  if (isCluster) return /^(\/0?)?$/.test(path) && !query ? group : unlike("with no database and no options");

  const [, primary, database = "0"] = /^\/([^/]+)(?:\/(\d+))?\/?$/.exec(path) ?? [];
  if (!primary) return unlike("where PRIMARY is the name that the sentinels monitor, such as mymaster");
  const options = new Map(query ? query.split("&").map((option) => pairIn(option, "=")) : []);
  if ([...options.keys()].some((name) => !SENTINEL_OPTIONS.includes(name)))
    return unlike(`with no options but ${SENTINEL_OPTIONS.join(" and ")}`);
  const login = { username: options.get("sentinel_username"), password: options.get("sentinel_password") };
  return { ...group, sentinel: { primary: percentDecode(primary), database: Number(database), login } };
}

export function redisGroupFault(url: string): string | undefined {
  const group = readRedisGroup(url);
  return "fault" in group ? group.fault : undefined;
}
