import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

export const PEERS = {
  "@modelcontextprotocol/server": "2.6.0",
  "@modelcontextprotocol/node": "2.1.2",
  "@toolbox-sdk/server": "1.12.0",
  fastmcp: "4.20.16",
  zod: "4.6.7",
};

/** Installs the other frameworks outside the workspace, once, and puts the servers that use them beside them. */
export function installPeers() {
  const folder = join(homedir(), ".cache", "mcpgen-bench", Object.values(PEERS).join("_"));
  if (!existsSync(join(folder, "node_modules", ".package-lock.json"))) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(
      join(folder, "package.json"),
      JSON.stringify({ private: true, type: "module", dependencies: PEERS }),
    );
    execFileSync("npm", ["install", "--ignore-scripts"], { cwd: folder, stdio: ["ignore", 2, 2] });
  }
  cpSync(join(import.meta.dirname, "servers"), folder, { recursive: true });
  return folder;
}
