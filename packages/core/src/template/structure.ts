import { exactAt, LongInteger, plain, settle } from "../support/long-integers.js";
import { type Fields, isFields, lazy, type Path } from "../support/values.js";
import { placeOf } from "./evaluate.js";
import { READS_XML } from "./lone.js";
import { parseTemplate } from "./parse.js";
import { gather, keepPlaces, type Place, type Placed } from "./places.js";
import { renderMessage, renderValue, type Scope } from "./render.js";
import type { Expression, Template } from "./syntax.js";

export type Render<Output = unknown> = (scope: Scope) => Output;

/** For messages, names and settings. */
export function compileText(text: string): Render<string> {
  const template = parseTemplate(text);
  return (scope) => renderMessage(template, scope);
}

/** Text that is all of a program's input or of a file has nothing around it to show that it is empty. */
const renderWhole = (template: Template, scope: Scope): unknown => renderValue(template, scope, false);

/** Compiles any YAML value whose strings are templates. Absent members are left out; keys are not templates. */
export function compileStructure(...args: Parameters<typeof compileExact>): Render {
  const [value, renderString = typeof value === "string" ? renderWhole : renderValue] = args;
  const render = compileExact(value, renderString);
  return (scope) => plain(render(scope));
}

/**
 * The same, but a whole value that is an integer beyond 2^53 comes as a LongInteger.
 * With `omitsEmpty`, a mapping whose members are all absent is absent too.
 */
export function compileExact(
  value: unknown,
  renderString: (template: Template, scope: Scope) => unknown = renderValue,
  omitsEmpty = false,
): Render {
  if (typeof value === "string") {
    const template = parseTemplate(value);
    return (scope) => renderString(template, scope);
  }
  if (Array.isArray(value)) {
    const items = value.map((_, index) => compileExact(exactAt(value, index), renderString, omitsEmpty));
    const copies = lazy(() => value.map(copiedBy));
    return (scope) => {
      const rendered = items.map((item) => item(scope));
      if (!scope.data(READS_XML)) return settle(rendered.filter((item) => item !== undefined));
      const placed = rendered.map((item, index): Placed => [item, placeOfCopy(copies()[index], item, scope)]);
      return settle(gather(placed.filter(([item]) => item !== undefined)));
    };
  }
  if (!isFields(value) || value instanceof LongInteger) return () => value;
  const members = Object.keys(value).map(
    (key) => [key, compileExact(exactAt(value, key), renderString, omitsEmpty)] as const,
  );
  const mayVanish = omitsEmpty && members.length > 0;
  const copies = lazy(() => new Map(members.map(([key]) => [key, copiedBy(value[key])])));
  return (scope) => {
    const present = members
      .map(([key, member]) => [key, member(scope)])
      .filter(([, rendered]) => rendered !== undefined);
    if (mayVanish && present.length === 0) return undefined;
    const made: Fields = settle(Object.fromEntries(present));
    if (!scope.data(READS_XML)) return made;
    return keepPlaces(
      made,
      Object.keys(made).map((key) => [key, placeOfCopy(copies().get(key), made[key], scope)]),
    );
  };
}

/** The expression of a text that is one placeholder, and so copies a value. */
function copiedBy(written: unknown): Expression | undefined {
  const [only, other] = typeof written === "string" ? parseTemplate(written) : [];
  return !other && only?.kind === "placeholder" ? only.expression : undefined;
}

/** Where a copied text came from, since it may be a lone XML element. */
function placeOfCopy(copied: Expression | undefined, rendered: unknown, scope: Scope): Place | undefined {
  if (typeof rendered !== "string") return undefined;
  return placeOf(copied, scope, { context: scope.input, whole: undefined });
}

/** Every string in a YAML value, with the path to it. */
export function* stringsIn(value: unknown, path: Path = []): Generator<[Path, string]> {
  if (typeof value === "string") yield [path, value];
  else if (Array.isArray(value))
    for (const [index, item] of value.entries()) yield* stringsIn(item, [...path, index]);
  else if (isFields(value))
    for (const [key, member] of Object.entries(value)) yield* stringsIn(member, [...path, key]);
}

/** The path to each key in a YAML value that looks like a template. */
export function* templatedKeysIn(value: unknown, path: Path): Generator<Path> {
  if (typeof value !== "object" || value === null) return;
  for (const [key, member] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    if (typeof key === "string" && /\{\{[^{}]+\}\}/.test(key)) yield [...path, key];
    if (typeof member === "object") yield* templatedKeysIn(member, [...path, key]);
  }
}
