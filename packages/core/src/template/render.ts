import { Failure } from "../support/failure.js";
import { exactAt, plain } from "../support/long-integers.js";
import { type Fields, isFields } from "../support/values.js";
import { show } from "../support/words.js";
import { sentText } from "../support/write-json.js";
import { evaluate, type Frame, placeOf, refuseText, resultNamedBy } from "./evaluate.js";
import { isLeftOut, refuseHollow } from "./left-out.js";
import { asList, READS_XML } from "./lone.js";
import { claimIn, empty, gapIn, isBlank, memberOrigin, type Origin, refuse } from "./origin.js";
import { originOf } from "./origin-of.js";
import { keepPlaces, type Place, type Places, placeIn, placesIn } from "./places.js";
import type { Block, Expression, Placeholder, Template } from "./syntax.js";
import { isTruthy, textOf } from "./text.js";

/** What a template can name: `{{input}}` and `{{@data}}`. */
export interface Scope {
  input: Fields;
  data(name: string): unknown;
  /** What is rendered goes to an upstream, a program or a file, so it must hold every claim that it names. */
  outbound?: boolean;
  /** Each value travels apart from the text around it, as in SQL, so that empty text is not lost. */
  bindsValues?: boolean;
}

export interface Value {
  value: unknown;
  /** `value`, or its LongInteger. */
  exact?: unknown;
  /** The member of `@caller` that an outbound value holds. */
  claim?: string;
  origin?: Origin;
  placeholder: Placeholder;
}

/** The author's text, or a value that the position must still encode. */
export type Part = string | Value;

export function extendScope(scope: Scope, data: Fields): Scope {
  return { ...scope, data: (name) => (Object.hasOwn(data, name) ? data[name] : scope.data(name)) };
}

/** Renders without joining, so that each position can encode values its own way. */
export function renderParts(template: Template, scope: Scope): Part[] {
  return partsOf(template, scope, { context: scope.input, whole: template });
}

function partsOf(template: Template, scope: Scope, frame: Frame): Part[] {
  const parts: Part[] = [];
  emit(template, scope, frame, parts);
  return parts;
}

export function joinParts(parts: readonly Part[], encode: (part: Value) => string = plainText): string {
  let text = "";
  for (const part of parts) text += typeof part === "string" ? part : encode(part);
  return text;
}

const plainText = ({ value }: Value): string => textOf(value);
const outboundText = ({ value }: Value): string => sentText(value);
const encoderOf = ({ outbound }: Scope): typeof plainText => (outbound ? outboundText : plainText);

export function renderText(template: Template, scope: Scope): string {
  return joinParts(renderParts(template, scope), encoderOf(scope));
}

/** Like renderText, but a path into text is merely absent: an error's body is often a page in place of data. */
export function renderMessage(template: Template, scope: Scope): string {
  return joinParts(partsOf(template, scope, { context: scope.input, whole: undefined }), encoderOf(scope));
}

/**
 * A lone placeholder keeps its type, also as the branch of a lone condition. No branch is absent.
 * `isMember` says that the value goes into JSON, where empty text still shows.
 */
export function renderValue(template: Template, scope: Scope, isMember = true): unknown {
  const frame = { context: scope.input, whole: template };
  const branch = chosenBranch(template, scope, frame);
  if (branch === undefined) return undefined;
  const [only] = branch;
  return branch.length === 1 && only?.kind === "placeholder"
    ? fill(only, scope, frame, isMember).exact
    : joinParts(partsOf(branch, scope, frame), encoderOf(scope));
}

/** Whether a step's condition holds. `isGuard` says that a comparison must not be false by default. */
export function renderCondition(template: Template, scope: Scope, isGuard: boolean): boolean {
  const [only] = template;
  if (template.length === 1 && only?.kind === "placeholder")
    refuse(originOf(only.expression, scope, { context: scope.input, whole: template }, isGuard)?.undecided);
  return isTruthy(plain(renderValue(template, scope)));
}

/** Renders a query, header or similar entry, which is absent when any value in it is. */
export const renderEntry = (template: Template, scope: Scope): unknown => entryOf(template, scope, false);

/** The same for an entry whose style writes a mapping member by member. */
export const renderStyled = (template: Template, scope: Scope): unknown => entryOf(template, scope, true);

function entryOf(template: Template, scope: Scope, opensMappings: boolean): unknown {
  const frame = { context: scope.input, whole: template };
  const branch = chosenBranch(template, scope, frame);
  if (branch === undefined) return undefined;
  const parts = partsOf(branch, scope, frame);
  if (isLeftOut(parts)) return undefined;
  const [only] = parts;
  if (branch.length !== 1 || branch[0]?.kind !== "placeholder" || typeof only !== "object")
    return joinParts(parts, encoderOf(scope));
  refuseHollow(only, opensMappings);
  return only.exact;
}

/** Unwraps a template that is nothing but one `if` or `unless`. */
export function chosenBranch(template: Template, scope: Scope, frame: Frame): Template | undefined {
  const [only] = template;
  if (template.length !== 1 || only?.kind !== "block" || !isCondition(only)) return template;
  decidedOrigin(only.subject, scope, frame);
  const branch = branchOf(only, evaluate(only.subject, scope, frame, true));
  return branch && chosenBranch(branch, scope, frame);
}

const isCondition = ({ name }: Block): boolean => name === "if" || name === "unless";

function branchOf(block: Block, subject: unknown): Template | undefined {
  return isTruthy(subject) === (block.name === "if") ? block.body : block.otherwise;
}

function emit(template: Template, scope: Scope, frame: Frame, parts: Part[]): void {
  for (const node of template) {
    if (node.kind === "text") parts.push(node.text);
    else if (node.kind === "block") emitBlock(node, scope, frame, parts);
    else parts.push(fill(node, scope, frame, scope.bindsValues === true));
  }
}

/** Fails on a comparison that has no answer. A message is given all the same, and follows no claim. */
function decidedOrigin(expression: Expression, scope: Scope, frame: Frame): Origin | undefined {
  if (!scope.outbound && !frame.whole) return undefined;
  const origin = originOf(expression, scope, frame);
  refuse(origin?.undecided);
  return origin;
}

function fill(placeholder: Placeholder, scope: Scope, frame: Frame, keepsBlank: boolean): Value {
  const origin = decidedOrigin(placeholder.expression, scope, frame);
  if (scope.outbound) refuse(origin?.gap);
  const exact = evaluate(placeholder.expression, scope, frame);
  const value = plain(exact);
  if (!origin || !scope.outbound) return { value, exact, placeholder };
  refuse(gapIn(origin, value));
  const claim = claimIn(origin);
  if (claim !== undefined && !keepsBlank && isBlank(value)) refuse(empty(claim));
  return { value, exact, claim, origin, placeholder };
}

function emitBlock(block: Block, scope: Scope, frame: Frame, parts: Part[]): void {
  const isOptional = block.name !== "each" || block.otherwise !== undefined;
  const origin = decidedOrigin(block.subject, scope, frame);
  const value = evaluate(block.subject, scope, frame, isOptional);
  const subject = block.name === "each" ? asList(value, scope) : value;
  if (isCondition(block)) {
    emit(branchOf(block, subject) ?? [], scope, frame, parts);
    return;
  }
  const result = resultNamedBy(block.subject, frame);
  if (block.name === "each") {
    refuseText(subject, undefined, result, frame, isOptional);
    if (!isOptional && frame.whole) refuseSingleValue(plain(subject));
  }
  const entries = entriesOf(block, subject);
  if (origin && scope.outbound && !block.otherwise) {
    refuse(block.name === "with" && origin.members ? undefined : gapIn(origin, subject));
    if (origin.claim !== undefined && entries.length === 0) refuse(empty(origin.claim));
  }
  if (entries.length === 0) emit(block.otherwise ?? [], scope, frame, parts);
  for (const [index, [key, context]] of entries.entries()) {
    const named = block.parameters.map((name, position) => [name, position === 0 ? context : key]);
    const parameters = { ...frame.parameters, ...Object.fromEntries(named) };
    let place: Place | undefined;
    if (scope.data(READS_XML)) {
      place = block.name === "each" ? placeIn(subject, String(key)) : placeOf(block.subject, scope, frame);
      const own: Places = block.parameters.map((name, position) => [
        name,
        position === 0 ? place : undefined,
      ]);
      keepPlaces(parameters, [...placesIn(frame.parameters), ...own]);
    }
    const inner = block.name === "each" ? memberOrigin(origin, String(key)) : origin;
    const origins = block.parameters.map((name, position) => [name, (position === 0 && inner) || null]);
    const loop =
      block.name === "each"
        ? { index, key, first: index === 0, last: index === entries.length - 1 }
        : frame.loop;
    emit(
      block.body,
      scope,
      {
        context,
        whole: frame.whole,
        result: block.name === "with" ? result : undefined,
        place,
        parent: frame,
        parameters,
        origin: inner,
        parameterOrigins:
          origins.length > 0
            ? { ...frame.parameterOrigins, ...Object.fromEntries(origins) }
            : frame.parameterOrigins,
        loop,
      },
      parts,
    );
  }
}

function refuseSingleValue(subject: unknown): void {
  if (typeof subject === "object" || !subject || String(subject).trim() === "") return;
  // A cut text could show half of a secret.
  const got = typeof subject === "string" ? "text" : show(subject);
  throw new Failure(
    `{{#each}} needs a list or an object but got ${got}. Give it a list, or handle one value under {{else}}.`,
  );
}

function entriesOf(block: Block, subject: unknown): [key: unknown, context: unknown][] {
  if (block.name === "with") return isTruthy(subject) || subject === 0 ? [[undefined, subject]] : [];
  if (Array.isArray(subject)) return subject.map((_, index) => [index, exactAt(subject, index)]);
  return isFields(subject) ? Object.keys(subject).map((key) => [key, exactAt(subject, key)]) : [];
}
