// The places in a manifest where an action can stand.
import { dirname } from "node:path";
import type { Work } from "../flow/schema.js";
import { isFields, own } from "../support/values.js";
import type { Manifest } from "./manifest.js";

/** An operation or `defaults`, and all the work inside it: steps, a fallback, a listing and completions. */
export function worksIn(holder: unknown): Work[] {
  if (!isFields(holder)) return [];
  const inputs = isFields(holder.input) ? Object.values(holder.input) : [];
  const inner = [holder.steps, holder.fallback, holder.list, inputs.map((field) => own(field, "complete"))];
  return [holder, ...inner.flat().flatMap(worksIn)];
}

/** Each piece of work, with the folder that its relative paths start from. */
export function worksOf(manifest: Manifest): { work: Work; dir: string }[] {
  const { tools, resources, prompts, defaults, file } = manifest;
  return [...tools, ...resources, ...prompts, { ...defaults, definedIn: file }].flatMap((holder) =>
    worksIn(holder).map((work) => ({ work, dir: dirname(holder.definedIn) })),
  );
}
