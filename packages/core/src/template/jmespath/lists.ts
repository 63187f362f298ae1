import {
  type InputSignature,
  TYPE_ARRAY,
  TYPE_ARRAY_ARRAY,
  TYPE_ARRAY_NUMBER,
  TYPE_ARRAY_OBJECT,
  TYPE_ARRAY_STRING,
  TYPE_STRING,
} from "@jmespath-community/jmespath";
import { asList } from "../lone.js";
import type { Scope } from "../render.js";

const LISTS = [TYPE_ARRAY, TYPE_ARRAY_ARRAY, TYPE_ARRAY_NUMBER, TYPE_ARRAY_OBJECT, TYPE_ARRAY_STRING];

/** A function's arguments, with a list of one for each lone XML element. A function that takes text too gets text. */
export function withLists<Value>(args: Value[], signature: readonly InputSignature[], scope: Scope): Value[] {
  return args.map((arg, at) => {
    const { types = [] } = signature[at] ?? signature.at(-1) ?? {};
    const isText = typeof arg === "string" && types.includes(TYPE_STRING);
    if (isText || !types.some((type) => LISTS.includes(type))) return arg;
    const list = asList(arg, scope);
    if (types.length === 1 && types[0] === TYPE_ARRAY_NUMBER) refuseText(list);
    return list as Value;
  });
}

/** The library would say only that it wants an array and got an array. */
function refuseText(list: unknown): void {
  if (Array.isArray(list) && list.some((item) => typeof item === "string"))
    throw new Error(
      "Invalid type: this takes numbers, and the list holds text, which a database's decimals are. Convert each, as in sum(items[].to_number(total)).",
    );
}
