import { execFileSync } from "node:child_process";

/** The live processes, as `ps` reports them. Not for Windows. */
export function processes() {
  const lines = String(execFileSync("ps", ["-axww", "-o", "pid=,ppid=,rss=,stat=,args="])).split("\n");
  return lines
    .map((line) => /^\s*(\d+)\s+(\d+)\s+(\d+)\s+(\S+)\s+(.*)/.exec(line))
    .filter((found) => found && !found[4].startsWith("Z"))
    .map(([, pid, parent, kilobytes, state, args]) => ({
      pid: +pid,
      parent: +parent,
      kilobytes: +kilobytes,
      state,
      args,
    }));
}

export const isAlive = (pid) => processes().some((entry) => entry.pid === pid);

export const childrenOf = (pid, pattern) =>
  processes().filter(({ parent, args }) => parent === pid && pattern.test(args));
