import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

/** Slim Linux images have no `ps`. */
function fromProc() {
  return readdirSync("/proc")
    .filter(Number)
    .flatMap((pid) => {
      try {
        const status = readFileSync(`/proc/${pid}/status`, "utf8");
        const field = (name) => new RegExp(`^${name}:\\s*(\\S+)`, "m").exec(status)?.[1] ?? "0";
        return [
          [pid, field("PPid"), field("VmRSS"), field("State"), readFileSync(`/proc/${pid}/cmdline`, "utf8")],
        ];
      } catch {
        return [];
      }
    });
}

function fromPs() {
  const listing = String(execFileSync("ps", ["-axww", "-o", "pid=,ppid=,rss=,stat=,args="]));
  return [...listing.matchAll(/^\s*(\d+)\s+(\d+)\s+(\d+)\s+(\S+)\s+(.*)/gm)].map((found) => found.slice(1));
}

export const CAN_LIST_PROCESSES = process.platform !== "win32";

/** The live processes. */
export function processes() {
  return (process.platform === "linux" ? fromProc() : fromPs())
    .map(([pid, parent, kilobytes, state, args]) => ({
      pid: +pid,
      parent: +parent,
      kilobytes: +kilobytes,
      state,
      args,
    }))
    .filter(({ state }) => !state.startsWith("Z"));
}

export function isAlive(pid) {
  // Elsewhere, signal 0 also finds a process that has ended and has not been waited for.
  if (CAN_LIST_PROCESSES) return processes().some((entry) => entry.pid === pid);
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
