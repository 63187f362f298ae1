import { setTimeout as sleep } from "node:timers/promises";
import { until } from "../../../packages/testing/src/program.js";
import { violations } from "./audit.js";
import { deploy } from "./deployment.js";
import { FAULTS } from "./faults.js";
import { claimOf, send, startTraffic, TENANTS, TOOLS } from "./traffic.js";

/** How many calls of a tool, by each tenant, show that it goes on. */
const ENOUGH = 20;
const LONGEST_FAULT_MS = 150_000;
const READS = ["whoami_by_handler", "rows", "lines"];

const spared = (affected) => Object.keys(TOOLS).filter((tool) => !TOOLS[tool].needs.includes(affected));

/** Waits until each of the tools has served both tenants, in calls sent from now on. */
function served(calls, tools) {
  const [since, from] = [performance.now(), calls.length];
  const lagging = () => {
    const fine = calls.slice(from).filter(({ ok, sentAt }) => ok && sentAt > since);
    const count = (tool, tenant) =>
      fine.filter((call) => call.tool === tool && call.tenant === tenant).length;
    return tools.filter((tool) => TENANTS.some((tenant) => count(tool, tenant) < ENOUGH));
  };
  return until(
    () => `${lagging().join(", ")} to be served`,
    () => lagging().length === 0,
  );
}

/** Waits until each replica, asked past nginx, reports every source up and serves from each. */
async function healthy({ replicas, issuer }) {
  const token = issuer.tokenFor(TENANTS[0]);
  for (const { url } of replicas) {
    let state;
    const isHealthy = async () => {
      const response = await fetch(new URL("/readyz", url), { signal: AbortSignal.timeout(30_000) });
      state = await response.text();
      if (!response.ok || state.includes('"down"')) return false;
      const replies = await Promise.all(READS.map((tool) => send(url, token, tool)));
      state = replies.find(({ ok }) => !ok)?.text;
      return state === undefined;
    };
    await until(() => `a healthy replica: ${state}`, isHealthy);
  }
}

/** Resolves to the fault's row of the table, and to its violations, a line for each kind. */
async function survive(deployment, { title, affects, strike }) {
  const { calls, stop } = startTraffic(deployment);
  const problems = [];
  const course = async () => {
    await served(calls, spared());
    await strike(deployment, () => served(calls, spared(affects)));
    await healthy(deployment);
    await served(calls, spared());
  };
  const late = sleep(LONGEST_FAULT_MS, undefined, { ref: false }).then(() => {
    throw new Error("It took too long");
  });
  await Promise.race([course(), late]).catch((error) => problems.push(`did not recover. ${error.message}`));
  const isBroken = problems.length > 0;
  await stop();

  const found = [...violations(calls, await deployment.records(), affects)];
  for (const kind of new Set(found.map(([kind]) => kind))) {
    const all = found.filter(([other]) => other === kind);
    const { tool, tenant = "no tenant", text } = all[0][1];
    problems.push(
      `${all.length} ${kind}, such as ${tool} for ${tenant}: ${JSON.stringify(text.slice(0, 300))}`,
    );
  }
  const byTenants = calls.filter(({ tenant }) => tenant);
  const writes = byTenants.filter(({ key }) => key);
  const waits = byTenants.filter(({ tool }) => spared(affects).includes(tool));
  const row = [
    title,
    byTenants.length,
    byTenants.filter(({ ok }) => !ok).length,
    writes.filter(({ ok }) => ok).length,
    writes.filter(({ key }) => !key.endsWith("/1")).length,
    writes.filter((call) => TOOLS[call.tool].writes.some((place) => claimOf(call, place) === "maybe")).length,
    `${Math.round(waits.reduce((most, { sentAt, endedAt }) => Math.max(most, endedAt - sentAt), 0))} ms`,
    found.length + Number(isBroken),
  ];
  return { row, isBroken, problems: problems.map((problem) => `${title}: ${problem}`) };
}

const HEADINGS = [
  "Fault",
  "Calls",
  "Failed",
  "Written",
  "Repeated",
  "In doubt",
  "Slowest other",
  "Violations",
];
const print = ([title, ...cells]) =>
  console.log(
    title.padEnd(22) +
      cells.map((cell, index) => `${cell}`.padStart(HEADINGS[index + 1].length + 2)).join(""),
  );

function printLogs({ replicas, nginx }) {
  for (const { output } of [...replicas, nginx]) {
    // nginx reports each call that it moved from a stopped replica to the other.
    const lines = output.split("\n").filter((line) => !/\[notice\]|connect\(\) failed .*refused/.test(line));
    console.error(lines.slice(-20).join("\n"));
  }
}

/** Strikes one deployment with each of the named faults in turn. Resolves to whether it survived them all. */
export async function underFaults(names) {
  const cleanups = [];
  const cleanUp = async () => {
    while (cleanups.length > 0) await cleanups.pop()();
  };
  for (const signal of ["SIGINT", "SIGTERM"])
    process.once(signal, () => cleanUp().finally(() => process.exit(1)));
  const problems = [];
  try {
    const deployment = await deploy(cleanups);
    await healthy(deployment);
    print(HEADINGS);
    for (const name of names) {
      const result = await survive(deployment, FAULTS[name]);
      print(result.row);
      problems.push(...result.problems);
      if (result.isBroken) break;
    }
    for (const problem of problems) console.log(problem);
    if (problems.length > 0) printLogs(deployment);
  } finally {
    await cleanUp();
  }
  return problems.length === 0;
}
