import { Bytes } from "../../support/bytes.js";
import { exactAt, settle } from "../../support/long-integers.js";
import { isAbsent, isFields } from "../../support/values.js";
import { isElement } from "../lone.js";
import { pickedFrom } from "../places.js";
import { textOf } from "../text.js";
import { cannotRead, named, refuseProblem } from "./function.js";

export function lengthOf(value: unknown): number {
  if (Array.isArray(value)) return value.length;
  if (value instanceof Bytes) return value.data.length;
  if (isElement(value)) return 1;
  return isFields(value) ? Object.keys(value).length : [...textOf(value)].length;
}

export function sliceBoundProblem(bound: unknown): string | undefined {
  if (isAbsent(bound) || Number.isInteger(bound) || (typeof bound === "string" && /^-?\d+$/.test(bound)))
    return undefined;
  return `"slice" needs whole numbers for its start and end, but got ${named(bound)}.`;
}

/** Where a text's character of this number starts, without spreading what may be megabytes. */
function unitOf(text: string, position: number): number {
  const isPair = (at: number): boolean => (text.codePointAt(at) ?? 0) > 0xffff;
  let at = position < 0 ? text.length : 0;
  for (let left = position; left > 0 && at < text.length; left--) at += isPair(at) ? 2 : 1;
  for (let left = position; left < 0 && at > 0; left++) at -= isPair(at - 2) ? 2 : 1;
  return at;
}

export function slice(value: unknown, start: unknown, end: unknown): unknown {
  refuseProblem(sliceBoundProblem(start) ?? sliceBoundProblem(end));
  const [from, to] = [Number(start ?? 0), Number(end ?? Number.POSITIVE_INFINITY)];
  if (typeof value === "string") return value.slice(unitOf(value, from), unitOf(value, to));
  const list = isElement(value) ? [value] : value;
  if (!Array.isArray(list)) throw cannotRead("slice", value, "it is neither a list nor text.");
  return pickedFrom(list, settle(list.map((_, index) => exactAt(list, index)).slice(from, to)));
}
