// A manifest's handlers and programs, wherever they stand.

import { dirname } from "node:path";
import type { Manifest } from "@mcpgen/core/manifest/manifest";
import { worksIn, worksOf } from "@mcpgen/core/manifest/works";
import { keepIntegers } from "@mcpgen/core/support/long-integers";
import { isFields, mapValues, own } from "@mcpgen/core/support/values";

/** A copy of an operation or `defaults` with every `handler` in it replaced. */
export function mapHandlers<Holder extends object>(
  holder: Holder,
  change: (handler: unknown) => unknown,
): Holder {
  const works = new Set<unknown>(worksIn(holder));
  const copy = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(copy);
    if (!isFields(value)) return value;
    return mapValues(value, (inner, key) =>
      key === "handler" && works.has(value) ? change(inner) : copy(inner),
    );
  };
  return keepIntegers(holder, copy(holder) as Holder);
}

interface Launch {
  argv: unknown[];
  cwd: unknown;
  dir: string;
}

/** What `command` actions and `mcp` sources start. */
export function launchesOf(manifest: Manifest): Launch[] {
  return [
    ...worksOf(manifest).map(({ work, dir }) => ({ spec: own(work, "command"), dir })),
    ...manifest.sources.map((spec) => ({ spec, dir: dirname(spec.definedIn) })),
  ].flatMap(({ spec, dir }) => {
    const argv = own(spec, "run");
    return Array.isArray(argv) ? [{ argv: argv.flat(), cwd: own(spec, "cwd"), dir }] : [];
  });
}

export function programsOf(manifest: Manifest): string[] {
  return [...new Set(launchesOf(manifest).map(({ argv }) => String(argv[0])))];
}
