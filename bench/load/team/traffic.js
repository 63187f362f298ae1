// Steady reads and writes by two tenants. Each caller keeps to one tool, so that one that hangs starves no other.
import { setTimeout as sleep } from "node:timers/promises";
import { toolCall } from "../message.js";

export const TENANTS = ["north", "south"];
const CALLERS_OF_EACH = 2;
const PAUSE_MS = 20;
/** Beyond every timeout in the manifest. */
const PATIENCE_MS = 45_000;

/** What each tool needs, and where it writes. */
export const TOOLS = {
  whoami: { needs: [] },
  whoami_by_handler: { needs: ["handlers"] },
  rows: { needs: ["db"] },
  cached_rows: { needs: ["db"] },
  rows_of_nobody: { needs: ["db"] },
  lines: { needs: ["ledger"] },
  add_row: { needs: ["db"], writes: ["db"] },
  add_line: { needs: ["ledger"], writes: ["ledger"] },
  add_both: { needs: ["ledger", "db"], writes: ["ledger", "db"] },
  add_by_handler: { needs: ["handlers", "db"], writes: ["db"] },
};

let lastId = 0;

/** Resolves to `{ ok, text }`, with `isUnanswered` when no MCP reply came. */
export async function send(url, token, name, args) {
  const { headers, body } = toolCall(++lastId, name, args);
  try {
    const response = await fetch(url, {
      method: "POST",
      headers: { ...headers, authorization: `Bearer ${token}` },
      body,
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    const { result, error } = JSON.parse(/^data: (.+)/m.exec(text)?.[1] ?? text);
    if (error) return { ok: false, text: error.message };
    return { ok: !result.isError, text: result.content.map((block) => block.text).join("\n") };
  } catch (error) {
    return { ok: false, text: error.cause?.message ?? error.message, isUnanswered: true };
  }
}

/** What a model takes from a reply about a call's write to `place`: "done", "maybe" or "undone". */
export function claimOf({ tool, ok, text, isUnanswered }, place) {
  if (isUnanswered) return "maybe";
  if (ok) return "done";
  if (/try again/i.test(text)) return "undone";
  const names = (label) => {
    const line = text.split("\n").find((line) => line.startsWith(label));
    return line !== undefined && (TOOLS[tool].writes.length === 1 || line.includes(`step "${place}"`));
  };
  return names("Already done:") ? "done" : names("May have been done:") ? "maybe" : "undone";
}

/** `calls` grows as they end. A write's key is `JOB/TRY`. */
export function startTraffic({ nginx, issuer }) {
  const calls = [];
  let isOver = false;
  const keepCalling = async (tool, tenant) => {
    const token = issuer.tokenFor(tenant);
    const { writes } = TOOLS[tool];
    for (let job = ++lastId, tries = 1; !isOver; tries++) {
      const key = writes && `${job}/${tries}`;
      const sentAt = performance.now();
      const call = { tool, tenant, key, sentAt, ...(await send(nginx.url, token, tool, { key })) };
      calls.push({ ...call, endedAt: performance.now() });
      // Like a model, it repeats a write unless the reply says that some of it was or may have been done.
      if (writes?.some((place) => claimOf(call, place) !== "undone")) [job, tries] = [++lastId, 0];
      await sleep(call.ok ? PAUSE_MS : 5 * PAUSE_MS);
    }
  };
  const callers = Object.keys(TOOLS).flatMap((tool) =>
    TENANTS.flatMap((tenant) => Array.from({ length: CALLERS_OF_EACH }, () => keepCalling(tool, tenant))),
  );
  // A valid token that names no tenant.
  callers.push(keepCalling("rows"), keepCalling("lines"));
  return {
    calls,
    async stop() {
      isOver = true;
      await Promise.all(callers);
    },
  };
}
