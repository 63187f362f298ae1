// The value of one expression of a template.
import { Failure } from "../support/failure.js";
import { plain } from "../support/long-integers.js";
import { type Fields, isAbsent, own } from "../support/values.js";
import { writeJson } from "../support/write-json.js";
import { HELPERS } from "./helpers.js";
import { asList, impliedMember, isElement, READS_XML } from "./lone.js";
import type { Origin } from "./origin.js";
import { ITEM_PLACE, type Place, placeIn, TAKE_TEXT_OR_LIST, textOrList } from "./places.js";
import type { Scope } from "./render.js";
import { type Expression, leavesOf, type Reference, type Template } from "./syntax.js";
import { memberOf, textOf } from "./text.js";
import { adviceOn, formatOf, holdsMember, isUnparsed, kindOf } from "./unparsed.js";

export interface Frame {
  context: unknown;
  /** The whole template. A message has none: it must be given even when a value in it cannot be found. */
  whole: Template | undefined;
  /** Set when the context is a whole result, such as `@steps.feed`. */
  result?: string;
  /** Where the context was read from. */
  place?: Place;
  parent?: Frame;
  parameters?: Fields;
  /** What the context owes to `@caller`. */
  origin?: Origin;
  /** The same for each block parameter, or null. */
  parameterOrigins?: Readonly<Record<string, Origin | null>>;
  /** `@index`, `@key`, `@first` and `@last` of the nearest `each`. */
  loop?: Fields;
}

/** `isOptional` says that the template provides for an absent value. An integer beyond 2^53 comes as a LongInteger. */
export function evaluate(expression: Expression, scope: Scope, frame: Frame, isOptional = false): unknown {
  if (expression.kind === "literal") return expression.value;
  if (expression.kind === "reference") return resolve(expression, scope, frame, isOptional);
  const { helper: name } = expression;
  const mayBeAbsent = isOptional || name === "default" || name === "present";
  const args = expression.args.map((arg) => evaluate(arg, scope, frame, mayBeAbsent));
  if (scope.outbound && name === "json") return writeJson(args[0]);
  const helper = HELPERS.get(name);
  if (name === "lookup") args[0] = holderOf(args[0], textOf(args[1]), scope);
  if (typeof args[0] === "string" && TAKE_TEXT_OR_LIST.includes(name))
    args[0] = textOrList(name, args[0], placeOf(expression.args[0], scope, frame), scope);
  const values = helper?.passesOn ? args : args.map(plain);
  const { options } = expression;
  if (options.length > 0) {
    const named = values.splice(-options.length);
    values.push(Object.fromEntries(options.map((option, index) => [option.name, named[index] ?? null])));
  }
  const value = helper?.apply.apply(scope, values);
  if (name === "lookup" && value === undefined)
    refuseText(args[0], textOf(args[1]), resultNamedBy(expression.args[0], frame), frame, isOptional);
  return value;
}

/** Where the expression's value was read from, if it may be a lone XML element. */
export function placeOf(expression: Expression | undefined, scope: Scope, frame: Frame): Place | undefined {
  if (!expression || expression.kind === "literal" || !scope.data(READS_XML)) return undefined;
  if (expression.kind === "call") {
    const { helper, args } = expression;
    const valueOfArg = (arg: Expression): unknown => evaluate(arg, scope, frame, true);
    if (helper === "default")
      return placeOf(
        args.find((arg) => !isAbsent(valueOfArg(arg))),
        scope,
        frame,
      );
    if (helper !== "lookup") return undefined;
    const [holder, key] = args.map(valueOfArg);
    return placeIn(holder, textOf(key));
  }
  if (resultNamedBy(expression, frame)) return "result";
  const { names, data, scoped } = expression;
  const last = names.at(-1);
  if (last === undefined) return frameOf(expression, frame)?.place;
  if (names.length === 1 && data)
    return last === "item" ? (scope.data(ITEM_PLACE) as Place | undefined) : undefined;
  if (names.length === 1 && !scoped && Object.hasOwn(frame.parameters ?? {}, last))
    return placeIn(frame.parameters, last);
  return placeIn(resolve({ ...expression, names: names.slice(0, -1) }, scope, frame, true), last);
}

/** An index, and the length of what is not text, are those of a list. */
function holderOf(value: unknown, member: string, scope: Scope): unknown {
  const implied = impliedMember(value, member, scope);
  if (implied !== undefined) return { [member]: implied };
  if (isElement(value) && member === "length" && !Object.hasOwn(value, member)) return [value];
  return (typeof value === "string" || isElement(value)) && /^\d+$/.test(member)
    ? asList(value, scope)
    : value;
}

function resolve(reference: Reference, scope: Scope, innermost: Frame, isOptional: boolean): unknown {
  const { data, scoped, names } = reference;
  const frame = frameOf(reference, innermost);
  const first = names[0] ?? "";
  let value = frame?.context;
  if (data) value = first === "root" ? scope.input : (own(frame?.loop, first) ?? scope.data(first));
  else if (!scoped && Object.hasOwn(innermost.parameters ?? {}, first)) value = innermost.parameters;
  for (let at = data ? 1 : 0; at < names.length; at++) {
    const name = names[at] ?? "";
    let holder = plain(value);
    if (name === "length" && typeof holder === "string") {
      const place = placeOf({ ...reference, names: names.slice(0, at) }, scope, innermost);
      holder = textOrList(name, holder, place, scope);
    }
    value = memberOf(holderOf(holder, name, scope), name);
    if (value !== undefined || !isUnparsed(holder)) continue;
    const result = resultNamedBy({ ...reference, names: names.slice(0, at) }, innermost);
    refuseText(holder, name, result, innermost, isOptional);
  }
  return value;
}

/** Each `../` leaves one block, and after `@` one loop. */
export function frameOf({ data, depth }: Reference, innermost: Frame): Frame | undefined {
  let frame: Frame | undefined = innermost;
  for (let level = 0; level < depth; level++) {
    let outer: Frame | undefined = frame?.parent;
    while (data && outer && outer.loop === frame?.loop) outer = outer.parent;
    frame = data && !outer?.loop ? frame?.parent : outer;
  }
  return frame;
}

/** `@result` or `@steps.ID`, when the expression names no more and no less than that. */
export function resultNamedBy(expression: Expression | undefined, frame: Frame): string | undefined {
  if (expression?.kind !== "reference") return undefined;
  const { data, names } = expression;
  if (!data) return names.length === 0 ? frameOf(expression, frame)?.result : undefined;
  const isWhole = names.length === 1 ? names[0] === "result" : names.length === 2 && names[0] === "steps";
  return isWhole ? `@${names.join(".")}` : undefined;
}

/**
 * Fails when `member`, or a list, is looked for in text that was surely meant to be data. A template may well be
 * written for a result that is sometimes data and sometimes text, and then shows the text or has a default.
 */
export function refuseText(
  text: unknown,
  member: string | undefined,
  result: string | undefined,
  { whole }: Frame,
  isOptional: boolean,
): void {
  if (!whole || !isUnparsed(text) || /^\d+$/.test(member ?? "")) return;
  if (result === undefined) {
    if (isOptional || member === undefined || typeof text !== "string" || !holdsMember(text, member)) return;
  } else if (isOptional && ((typeof text === "string" && !formatOf(text)) || shows(whole, result))) return;
  const subject = result ?? `The value that holds "${member}"`;
  const lack = member === undefined ? "{{#each}} finds no items" : `a template finds no "${member}"`;
  throw new Failure(
    `${subject} is ${kindOf(text)}, so ${lack} in it. ${adviceOn(text, result !== undefined)}`,
  );
}

function shows(template: Template, result: string): boolean {
  const names = (expression: Expression): boolean =>
    expression.kind === "call"
      ? expression.helper !== "lookup" && expression.args.some(names)
      : expression.kind === "reference" && expression.data && `@${expression.names.join(".")}` === result;
  return leavesOf(template).some((leaf) => leaf.kind === "placeholder" && names(leaf.expression));
}
