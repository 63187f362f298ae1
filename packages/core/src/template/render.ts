import { type Fields, isAbsent, isFields, own, valueAt } from "../support/values.js";
import { HELPERS } from "./helpers.js";
import type { Block, Expression, Placeholder, Reference, Template } from "./syntax.js";
import { isTruthy, textOf } from "./text.js";

/** What a template can name: `{{input}}` and `{{@data}}`. */
export interface Scope {
  input: Fields;
  data(name: string): unknown;
}

export interface Value {
  value: unknown;
  placeholder: Placeholder;
}

/** The author's text, or a value that the position must still encode. */
export type Part = string | Value;

interface Frame {
  context: unknown;
  parent?: Frame;
  parameters?: Fields;
  /** `@index`, `@key`, `@first` and `@last` of the nearest `each`. */
  loop?: Fields;
}

export function extendScope(scope: Scope, data: Fields): Scope {
  return { input: scope.input, data: (name) => (Object.hasOwn(data, name) ? data[name] : scope.data(name)) };
}

/** Renders without joining, so that each position can encode values its own way. */
export function renderParts(template: Template, scope: Scope): Part[] {
  const parts: Part[] = [];
  emit(template, scope, { context: scope.input }, parts);
  return parts;
}

export function joinParts(parts: readonly Part[], encode: (part: Value) => string = plainText): string {
  let text = "";
  for (const part of parts) text += typeof part === "string" ? part : encode(part);
  return text;
}

const plainText = ({ value }: Value): string => textOf(value);

export function renderText(template: Template, scope: Scope): string {
  return joinParts(renderParts(template, scope));
}

/** A lone placeholder keeps its type, also as the branch of a lone condition. No branch is absent. */
export function renderValue(template: Template, scope: Scope): unknown {
  const branch = chosenBranch(template, scope);
  if (branch === undefined) return undefined;
  const [only] = branch;
  return branch.length === 1 && only?.kind === "placeholder"
    ? evaluate(only.expression, scope, { context: scope.input })
    : renderText(branch, scope);
}

/** Renders a query, header or similar entry, which is absent when any value in it is. */
export function renderEntry(template: Template, scope: Scope): unknown {
  const branch = chosenBranch(template, scope);
  if (branch === undefined) return undefined;
  const parts = renderParts(branch, scope);
  if (parts.some((part) => typeof part !== "string" && isAbsent(part.value))) return undefined;
  const [only] = parts;
  return branch.length === 1 && branch[0]?.kind === "placeholder" && typeof only === "object"
    ? only.value
    : joinParts(parts);
}

/** Unwraps a template that is nothing but one `if` or `unless`. */
function chosenBranch(template: Template, scope: Scope): Template | undefined {
  const [only] = template;
  if (template.length !== 1 || only?.kind !== "block" || !isCondition(only)) return template;
  const branch = branchOf(only, evaluate(only.subject, scope, { context: scope.input }));
  return branch && chosenBranch(branch, scope);
}

const isCondition = ({ name }: Block): boolean => name === "if" || name === "unless";

function branchOf(block: Block, subject: unknown): Template | undefined {
  return isTruthy(subject) === (block.name === "if") ? block.body : block.otherwise;
}

function emit(template: Template, scope: Scope, frame: Frame, parts: Part[]): void {
  for (const node of template) {
    if (node.kind === "text") parts.push(node.text);
    else if (node.kind === "block") emitBlock(node, scope, frame, parts);
    else parts.push({ value: evaluate(node.expression, scope, frame), placeholder: node });
  }
}

function emitBlock(block: Block, scope: Scope, frame: Frame, parts: Part[]): void {
  const subject = evaluate(block.subject, scope, frame);
  if (isCondition(block)) {
    emit(branchOf(block, subject) ?? [], scope, frame, parts);
    return;
  }
  const entries = entriesOf(block, subject);
  if (entries.length === 0) emit(block.otherwise ?? [], scope, frame, parts);
  for (const [index, [key, context]] of entries.entries()) {
    const named = block.parameters.map((name, position) => [name, position === 0 ? context : key]);
    const parameters = { ...frame.parameters, ...Object.fromEntries(named) };
    const loop =
      block.name === "each"
        ? { index, key, first: index === 0, last: index === entries.length - 1 }
        : frame.loop;
    emit(block.body, scope, { context, parent: frame, parameters, loop }, parts);
  }
}

function entriesOf(block: Block, subject: unknown): [key: unknown, context: unknown][] {
  if (block.name === "with") return isTruthy(subject) || subject === 0 ? [[undefined, subject]] : [];
  if (Array.isArray(subject)) return [...subject.entries()];
  return isFields(subject) ? Object.entries(subject) : [];
}

function evaluate(expression: Expression, scope: Scope, frame: Frame): unknown {
  if (expression.kind === "literal") return expression.value;
  if (expression.kind === "reference") return resolve(expression, scope, frame);
  const args = expression.args.map((arg) => evaluate(arg, scope, frame));
  return HELPERS.get(expression.helper)?.apply(...args);
}

function resolve({ data, scoped, depth, names }: Reference, scope: Scope, innermost: Frame): unknown {
  let frame: Frame | undefined = innermost;
  for (let level = 0; level < depth; level++) frame = frame?.parent;
  const first = names[0] ?? "";
  if (!data) {
    const isParameter = !scoped && Object.hasOwn(innermost.parameters ?? {}, first);
    return valueAt(isParameter ? innermost.parameters : frame?.context, names);
  }
  const root = first === "root" ? scope.input : (own(frame?.loop, first) ?? scope.data(first));
  return valueAt(root, names.slice(1));
}
