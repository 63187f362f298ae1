// Holds what the callers were told against what the database and the ledger hold.
import { claimOf, TENANTS, TOOLS } from "./traffic.js";

const jobOf = (key) => key.split("/")[0];

function byJob(entries) {
  const jobs = new Map();
  for (const entry of entries) jobs.set(jobOf(entry.key), [...(jobs.get(jobOf(entry.key)) ?? []), entry]);
  return jobs;
}

/** Yields `[kind, call]` for each violation. `affected` is the part whose tools may fail. */
export function* violations(calls, records, affected) {
  const jobs = { db: byJob(records.db), ledger: byJob(records.ledger) };
  for (const call of calls) {
    const { tool, tenant, key, ok, text } = call;
    const { needs, writes = [] } = TOOLS[tool];
    if (call.isUnanswered) yield ["unanswered", call];
    else if (!ok && tenant && !needs.includes(affected)) yield ["failed without need", call];

    const isOwn = (name) => name === tenant && tool !== "rows_of_nobody";
    if (TENANTS.some((name) => !isOwn(name) && text.includes(name))) yield ["crossed tenants", call];

    for (const place of writes) {
      const ofJob = jobs[place].get(jobOf(key)) ?? [];
      const own = ofJob.filter((entry) => entry.key === key);
      const claim = claimOf(call, place);
      if (claim === "done" && own.length === 0) yield ["lost", call];
      if (claim === "undone" && own.length > 0) yield ["done, but called undone", call];
      if (own.length > 0 && ofJob.length > 1 && own.includes(ofJob.at(-1))) yield ["doubled", call];
      if (own.some((entry) => entry.tenant !== tenant)) yield ["crossed tenants", call];
    }
  }
}
