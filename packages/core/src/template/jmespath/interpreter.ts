// Where the library's evaluation is overridden. Its own shared interpreter stays untouched.
import {
  type JSONValue,
  TreeInterpreter,
  TYPE_ANY,
  TYPE_EXPREF,
  TYPE_OBJECT,
} from "@jmespath-community/jmespath";
import { Bytes } from "../../support/bytes.js";
import { isUnsafeInteger, plain } from "../../support/long-integers.js";
import { type Fields, isFields, own } from "../../support/values.js";
import { FUNCTIONS } from "../functions/index.js";
import { asList, impliedMember } from "../lone.js";
import { compare } from "../order.js";
import type { Scope } from "../render.js";
import { DATA_FUNCTIONS, isEqual, type KeyOf, toNumber } from "./data-functions.js";
import { withLists } from "./lists.js";
import type { Node } from "./parse.js";
import { TEXT_FUNCTIONS } from "./text-functions.js";
import { CALL_VARIABLES } from "./variables.js";

type Library = typeof TreeInterpreter;
export type Of<Type> = Extract<Node, { type: Type }>;

/** One evaluation: what it is given, and what it tells of the data. */
export interface Evaluation {
  variables: Fields;
  /** The call, whose CALL_VARIABLES are read only when they are named. */
  scope?: Scope;
  /** Hears the value of each node, and may throw to end the evaluation. */
  visited?(node: Node, value: unknown): void;
  /** A path or projection met text or bytes, and so found nothing. */
  metText(text: string | Bytes, member?: string): void;
  /** `to_number` lost digits. */
  rounded(number: number): void;
}

type Run = Evaluation & { scope: Scope };

const withoutCall = (): Scope => ({ input: {}, data: () => undefined });
const IDLE: Run = { variables: {}, scope: withoutCall(), metText() {}, rounded() {} };

export class Interpreter extends (TreeInterpreter.constructor as new () => Library) {
  protected run = IDLE;

  constructor() {
    super();
    const { runtime } = this;
    const functions = { ...TEXT_FUNCTIONS, ...DATA_FUNCTIONS, to_number: this.toNumber.bind(this) };
    for (const [name, apply] of Object.entries<(...args: never[]) => unknown>(functions)) {
      const signature = runtime._functionTable[name]?._signature ?? [];
      const call = (args: unknown[]): JSONValue => (apply(...(args as never[])) ?? null) as JSONValue;
      runtime.registerFunction(name, call, signature, { override: true });
    }
    for (const [name, { apply, arity, options }] of Object.entries(FUNCTIONS)) {
      const [fewest, most] = arity;
      // The specification's own functions keep its types.
      const signature =
        runtime._functionTable[name]?._signature ??
        Array.from({ length: most + (options ? 1 : 0) }, (_, at) => ({
          types: [TYPE_ANY],
          optional: at >= fewest,
        }));
      const call = (args: unknown[]): JSONValue => (apply.apply(this.run.scope, args) ?? null) as JSONValue;
      runtime.registerFunction(name, call, signature, { override: true });
    }
    // The library takes any object with a key "expref" for an &expression. Here those are functions.
    const typeOf = Reflect.get(runtime, "getTypeName") as (value: unknown) => unknown;
    Reflect.set(runtime, "getTypeName", (value: unknown) =>
      typeof value === "function" ? TYPE_EXPREF : isFields(value) ? TYPE_OBJECT : typeOf(value),
    );
  }

  evaluate(node: Node, value: unknown, run: Evaluation): unknown {
    try {
      this.run = { ...run, scope: run.scope ?? withoutCall() };
      return this.search(node, value as JSONValue);
    } finally {
      this.run = IDLE;
      // Otherwise the library keeps the last result alive.
      this.search({ type: "Identity" }, null);
    }
  }

  override visit(node: Node, value: unknown): JSONValue {
    const result = this.valueOfNode(node, value as JSONValue) ?? null;
    this.run.visited?.(node, result);
    return result as JSONValue;
  }

  protected valueOfNode(node: Node, value: JSONValue): unknown {
    switch (node.type) {
      case "Field":
        return this.member(value, node.name);
      case "Index":
        return super.visit(node, this.watched(this.list(value)));
      case "Flatten":
        return super.visit({ ...node, child: this.base(node.child, value) }, value);
      case "Projection":
      case "FilterProjection":
        if (node.left.type === "IndexExpression" && node.left.right.type === "Slice") break;
        return super.visit({ ...node, left: this.base(node.left, value) }, value);
      case "ValueProjection":
        return super.visit({ ...node, left: literal(this.watched(this.visit(node.left, value))) }, value);
      case "Slice":
        if (typeof value !== "string") return super.visit(node, this.list(value));
        return (super.visit(node, [...value]) as string[]).join("");
      case "MultiSelectHash":
        if (!node.children.some(({ name }) => name === "__proto__")) break;
        return Object.fromEntries(node.children.map((pair) => [pair.name, this.visit(pair.value, value)]));
      case "Comparator":
        return compareBy(node.name, this.visit(node.left, value), this.visit(node.right, value));
      case "Arithmetic":
        return finite(super.visit(node, value));
      case "Function":
        return this.call(
          node.name,
          node.children.map((child) => this.visit(child, value)),
        );
      case "ExpressionReference":
        return ((item) => this.visit(node.child, item)) satisfies KeyOf;
      case "LetExpression": {
        const bound = node.bindings.map(({ variable, reference }) => [
          variable,
          this.visit(reference, value),
        ]);
        return this.visitWith(Object.fromEntries(bound), node.expression, value);
      }
      case "Variable":
        if (Object.hasOwn(this.run.variables, node.name)) return this.run.variables[node.name];
        if (CALL_VARIABLES.includes(node.name)) return plain(this.run.scope.data(node.name));
        throw new Error(`The variable $${node.name} is not defined here.`);
    }
    return super.visit(node, value);
  }

  private member(holder: unknown, name: string): unknown {
    const implied = impliedMember(holder, name, this.run.scope);
    if (implied !== undefined) return implied;
    if (holder instanceof Bytes && name === "mimeType") return holder.mimeType;
    return isFields(this.watched(holder, name)) ? own(holder, name) : null;
  }

  protected watched<Value>(value: Value, member?: string): Value {
    if (typeof value === "string" || value instanceof Bytes) this.run.metText(value, member);
    return value;
  }

  private base(node: Node, value: JSONValue): Node {
    return literal(this.watched(this.list(this.visit(node, value))));
  }

  protected list(value: JSONValue): JSONValue {
    return asList(value, this.run.scope) as JSONValue;
  }

  protected call(name: string, args: JSONValue[]): unknown {
    const signature = this.runtime._functionTable[name]?._signature ?? [];
    return finite(this.runtime.callFunction(name, withLists(args, signature, this.run.scope)));
  }

  protected visitWith(variables: Fields, node: Node, value: JSONValue): unknown {
    const outer = this.run;
    this.run = { ...outer, variables: { ...outer.variables, ...variables } };
    const result = this.visit(node, value);
    this.run = outer;
    return result;
  }

  private toNumber(value: unknown): number | null {
    const number = toNumber(value);
    if (number !== null && typeof value === "string" && isUnsafeInteger(value) && String(number) !== value)
      this.run.rounded(number);
    return number;
  }
}

const literal = (value: JSONValue): Node => ({ type: "Literal", value });

/** The specification orders only numbers, which makes a filter on a date or a CSV value match nothing. */
function compareBy(operator: Of<"Comparator">["name"], a: unknown, b: unknown): boolean | null {
  if (operator === "EQ" || operator === "NE") return isEqual(a, b) === (operator === "EQ");
  const order = compare(a, b);
  if (order === undefined) return null;
  return order === 0 ? operator.endsWith("E") : order < 0 === operator.startsWith("L");
}

/** JSON would write these as null. */
function finite(value: unknown): unknown {
  if (typeof value !== "number" || Number.isFinite(value)) return value;
  throw new Error("not-a-number: a division by zero, or a result that is too large.");
}
