// The origin of what a step returns or runs over. A claim that is missing there fails the step that would send it.
import { isFields, mapValues } from "../support/values.js";
import { gapIn, MissingClaim, type Origin } from "./origin.js";
import { originOf } from "./origin-of.js";
import { parseTemplate } from "./parse.js";
import { chosenBranch, renderParts, type Scope } from "./render.js";
import { compileStructure, type Render } from "./structure.js";
import type { Template } from "./syntax.js";

export function compileOrigin(value: unknown): Render<Origin | undefined> {
  if (typeof value === "string") {
    const template = parseTemplate(value);
    return (scope) => ofTemplate(template, scope);
  }
  if (Array.isArray(value)) {
    const items = value.map((item) => ({ origin: compileOrigin(item), render: compileStructure(item) }));
    return (scope) => {
      const all = items.map(({ origin, render }) => ({ origin: origin(scope), item: render(scope) }));
      // An absent item is left out, which moves those after it.
      const gap = all.map(({ origin, item }) => item === undefined && gapIn(origin, item)).find(Boolean);
      return gap ? { gap } : ofList(all.filter(({ item }) => item !== undefined).map(({ origin }) => origin));
    };
  }
  if (!isFields(value)) return () => undefined;
  const members = mapValues(value, compileOrigin);
  return (scope) => ofMembers(mapValues(members, (member) => member(scope)));
}

const ofMembers = (members: NonNullable<Origin["members"]>): Origin | undefined =>
  Object.values(members).some(Boolean) ? { members } : undefined;

export const ofList = (items: readonly (Origin | undefined)[]): Origin | undefined =>
  items.some(Boolean) ? { members: Object.fromEntries(items.entries()) } : undefined;

function ofTemplate(template: Template, scope: Scope): Origin | undefined {
  const frame = { context: scope.input, whole: template };
  const branch = chosenBranch(template, scope, frame) ?? [];
  const [only] = branch;
  if (branch.length === 1 && only?.kind === "placeholder") return originOf(only.expression, scope, frame);
  try {
    const parts = renderParts(template, { ...scope, outbound: true });
    const claim = parts.map((part) => typeof part !== "string" && part.claim).find(Boolean);
    return claim ? { claim } : undefined;
  } catch (error) {
    if (error instanceof MissingClaim) return { gap: error.gap };
    throw error;
  }
}
