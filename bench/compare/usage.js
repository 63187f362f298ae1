// What a process and its children have used, from Linux's /proc.
import { readdirSync, readFileSync } from "node:fs";

const MICROSECONDS_PER_TICK = 10_000;

function family(pid) {
  const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
    readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").split(" ").filter(Boolean),
  );
  return [pid, ...children.flatMap(family)];
}

const total = (pid, measure) => family(pid).reduce((sum, member) => sum + measure(member), 0);

/** User and system time of all threads. */
export function cpuMicroseconds(pid) {
  return total(pid, (member) => {
    const fields = readFileSync(`/proc/${member}/stat`, "utf8").split(") ")[1].split(" ");
    return (Number(fields[11]) + Number(fields[12])) * MICROSECONDS_PER_TICK;
  });
}

export function residentMegabytes(pid) {
  return total(
    pid,
    (member) => Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${member}/status`, "utf8"))[1]) / 1024,
  );
}
