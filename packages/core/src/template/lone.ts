// XML does not say which elements may repeat, so where a list is expected, a lone one is a list of one.
import { type Fields, own } from "../support/values.js";
import type { Scope } from "./render.js";

class Itself {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: this is how a subclass adds a private field to any object
    return target;
  }
}

/** A private field shows in no copy, comparison or JSON, and costs far less than a WeakSet of a million objects. */
class Mark extends Itself {
  readonly #prefixed: readonly string[];

  constructor(element: object, prefixed: readonly string[]) {
    super(element);
    this.#prefixed = prefixed;
  }

  static on(value: unknown): readonly string[] | undefined {
    return typeof value === "object" && value !== null && #prefixed in value ? value.#prefixed : undefined;
  }
}

export const isElement = (value: unknown): value is Fields => Mark.on(value) !== undefined;

/** `prefixed` are the names of its members as they were written, where that was with a prefix. */
export const markElement = (element: Fields, prefixed: readonly string[]): object =>
  new Mark(element, prefixed);

/** Text can bear no mark. So the scope of an operation that reads XML has this, which no template can spell. */
export const READS_XML = "the operation reads XML";

/** For a place that expects a list. Any other value comes back as it is. */
export const asList = (value: unknown, scope: Scope): unknown =>
  isElement(value) || (typeof value === "string" && scope.data(READS_XML)) ? [value] : value;

const TEXT = "#text";

/** An element has the same `#text` whether or not it happens to have attributes, or markup around all of it. */
function textIn(value: unknown, scope: Scope): unknown {
  if (typeof value === "string") return scope.data(READS_XML) ? value : undefined;
  if (!isElement(value)) return undefined;
  if (Object.hasOwn(value, TEXT)) return value[TEXT];
  const [only, other] = Object.keys(value).filter((name) => !name.startsWith("@"));
  if (only === undefined) return "";
  return other === undefined ? textIn(value[only], scope) : undefined;
}

/** A member that XML has, though its data may not list it: `#text`, or a name with its prefix, such as `dc:date`. */
export function impliedMember(holder: unknown, name: string, scope: Scope): unknown {
  if (name === TEXT) return textIn(holder, scope);
  if (!Mark.on(holder)?.includes(name)) return undefined;
  return own(holder, name) ?? own(holder, name.replace(/[^@:]+:/, ""));
}
