// Policies that ask more of a host than it gives.
import { type PolicySpec, type Spot, within } from "@mcpgen/core/manifest";
import { milliseconds } from "@mcpgen/core/support";
import type { HostRules } from "../hosts.js";
import type { Finding } from "../rule.js";
import type { Subject } from "../subject.js";

function* limitLosses(
  spot: Spot,
  { maxOutput = 0, timeout }: PolicySpec,
  host: HostRules,
): Generator<Finding> {
  const { title, longestResult, longestCall } = host;
  if (longestResult && maxOutput > longestResult) {
    const message = `${title} takes results of up to about ${longestResult} characters. Lower "maxOutput".`;
    yield { ...within(spot, "maxOutput"), message };
  }
  if (longestCall && timeout && milliseconds(timeout) > milliseconds(longestCall)) {
    const message = `${title} gives up on a call after ${longestCall}, unless its user sets more. Lower "timeout".`;
    yield { ...within(spot, "timeout"), message };
  }
}

export function* policyLosses({ manifest, operations, tools }: Subject, host: HostRules): Generator<Finding> {
  const defaults = { file: manifest.file, path: ["defaults"] };
  yield* limitLosses(defaults, manifest.defaults, host);
  for (const tool of tools) yield* limitLosses(tool, tool.spec, host);
  for (const key of host.cannotAsk ? (["confirm", "ask"] as const) : []) {
    const isInherited = manifest.defaults[key] && operations.some(({ spec }) => spec[key] === undefined);
    const fix = key === "ask" ? 'take the values under "input"' : "leave approval to the host";
    const message = `${host.title} cannot ask its user, so every call with "${key}" fails. For that host, ${fix}.`;
    for (const spot of [...(isInherited ? [defaults] : []), ...operations.filter(({ spec }) => spec[key])])
      yield { ...within(spot, key), onKey: true, message };
  }
}
