import { isFields, type Path } from "../support/values.js";
import { parseTemplate } from "./parse.js";
import { renderText, renderValue, type Scope } from "./render.js";
import type { Template } from "./syntax.js";

export type Render<Output = unknown> = (scope: Scope) => Output;

export function compileText(text: string): Render<string> {
  const template = parseTemplate(text);
  return (scope) => renderText(template, scope);
}

/** Compiles any YAML value whose strings are templates. Absent members are left out; keys are not templates. */
export function compileStructure(
  value: unknown,
  renderString: (template: Template, scope: Scope) => unknown = renderValue,
): Render {
  if (typeof value === "string") {
    const template = parseTemplate(value);
    return (scope) => renderString(template, scope);
  }
  if (Array.isArray(value)) {
    const items = value.map((item) => compileStructure(item, renderString));
    return (scope) => items.map((item) => item(scope)).filter((item) => item !== undefined);
  }
  if (!isFields(value)) return () => value;
  const members = Object.entries(value).map(
    ([key, member]) => [key, compileStructure(member, renderString)] as const,
  );
  return (scope) =>
    Object.fromEntries(
      members.map(([key, member]) => [key, member(scope)]).filter(([, rendered]) => rendered !== undefined),
    );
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
