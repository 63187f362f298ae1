// The entry that starts a manifest. Hosts start it from / with a bare PATH, so every path in it is absolute.
import { existsSync, realpathSync } from "node:fs";
import { basename, resolve } from "node:path";
import { own } from "@mcpgen/core/support";
import { HOSTS } from "./locations.js";
import type { Client } from "./names.js";

export interface Launch {
  manifest: string;
  /** The options of `serve`. */
  flags: string[];
}

/** Homebrew deletes a version's folder on upgrade, and keeps a link to the current one. */
export function lastingNodePath(node: string): string {
  const linked = node.replace(/\/Cellar\/([^/]+)\/[^/]+\//, "/opt/$1/");
  return existsSync(linked) ? linked : node;
}

/** What an entry serves, if it is mcpgen's. */
export function launchOf(entry: unknown): Launch | undefined {
  const words = [own(entry, "command"), own(entry, "args") ?? []].flat().map(String);
  const at = words.findIndex(
    (word, index) => /^mcpgen\b/.test(basename(word)) && words[index + 1] === "serve",
  );
  const [manifest, ...flags] = words.slice(at + 2);
  return at === -1 || manifest === undefined ? undefined : { manifest, flags };
}

export const envKeyOf = (client: Client): string => HOSTS[client].envKey ?? "env";

export function isSamePath(a: string, b: string): boolean {
  const real = (path: string): string => (existsSync(path) ? realpathSync.native(path) : resolve(path));
  return real(a) === real(b);
}

/** Hosts build tool names from the server's, so it keeps to what those allow. Gemini splits them at `_`. */
export function entryName(name: string, client: Client): string {
  const refused = client === "gemini" ? /[^A-Za-z0-9-]+/g : /[^\w-]+/g;
  const plain = name.normalize("NFKD").replace(/\p{M}/gu, "");
  return plain.replace(refused, "-").replace(/^-+|-+$/g, "") || "server";
}
