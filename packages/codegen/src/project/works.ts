// The places in a manifest where an action can stand.
import { dirname } from "node:path";
import type { Work } from "@mcpgen/core/flow/schema";
import type { Manifest } from "@mcpgen/core/manifest/manifest";
import { isFields, mapValues, own } from "@mcpgen/core/support/values";

/** An operation or `defaults`, and all the work inside it: steps, a fallback, a listing and completions. */
export function worksIn(holder: unknown): Work[] {
  if (!isFields(holder)) return [];
  const inputs = isFields(holder.input) ? Object.values(holder.input) : [];
  const inner = [holder.steps, holder.fallback, holder.list, inputs.map((field) => own(field, "complete"))];
  return [holder, ...inner.flat().flatMap(worksIn)];
}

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
  return copy(holder) as Holder;
}

/** Each piece of work, with the folder that its relative paths start from. */
export function worksOf({
  tools,
  resources,
  prompts,
  defaults,
  file,
}: Manifest): { work: Work; dir: string }[] {
  return [...tools, ...resources, ...prompts, { ...defaults, definedIn: file }].flatMap((holder) =>
    worksIn(holder).map((work) => ({ work, dir: dirname(holder.definedIn) })),
  );
}

export interface Launch {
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
