// A manifest's handlers and programs, wherever they stand.

import { dirname } from "node:path";
import { actionsIn, allActionsOf, factsOf, type Manifest, sourcesOf } from "@mcpgen/core/manifest";
import { isFields, keepIntegers, mapValues, valueAt } from "@mcpgen/core/support";

/** A copy of an operation or `defaults` with every `handler` in it replaced. */
export function mapHandlers<Holder extends object>(
  holder: Holder,
  change: (handler: unknown) => unknown,
): Holder {
  const keys = new Map<unknown, string>(
    actionsIn(holder).flatMap(({ work, key, action }) => (action.runsCode ? [[work, key]] : [])),
  );
  const copy = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(copy);
    if (!isFields(value)) return value;
    return mapValues(value, (inner, key) => (keys.get(value) === key ? change(inner) : copy(inner)));
  };
  return keepIntegers(holder, copy(holder) as Holder);
}

interface Launch {
  argv: unknown[];
  cwd: unknown;
  dir: string;
}

/** The programs that actions and sources start. */
export function launchesOf(manifest: Manifest): Launch[] {
  return [...allActionsOf(manifest), ...sourcesOf(manifest)]
    .map((part) => factsOf(part, manifest))
    .flatMap(({ file, spec, programs }) =>
      programs.map(({ run, cwd }) => ({
        argv: [valueAt(spec, run)].flat(2),
        cwd: cwd && valueAt(spec, cwd),
        dir: dirname(file),
      })),
    );
}

export function programsOf(manifest: Manifest): string[] {
  return [...new Set(launchesOf(manifest).map(({ argv }) => String(argv[0])))];
}
