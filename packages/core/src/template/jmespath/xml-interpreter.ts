// Evaluation for an operation that reads XML. It follows where each text was read from, since that decides whether
// `length` counts a lone element or its characters.
import type { JSONValue } from "@jmespath-community/jmespath";
import { type Fields, isFields } from "../../support/values.js";
import {
  gather,
  ITEM_PLACE,
  keepPlaces,
  type Place,
  type Placed,
  type Places,
  pickedFrom,
  placeAmong,
  placedIn,
  placeIn,
  TAKE_TEXT_OR_LIST,
  textOrList,
} from "../places.js";
import type { KeyOf } from "./data-functions.js";
import { type Evaluation, Interpreter, type Of } from "./interpreter.js";
import type { Node } from "./parse.js";
import { placeResult } from "./placed-results.js";

/** These give the value of their last operand as it is. */
const PASS_ON = new Set<Node["type"]>(["OrExpression", "AndExpression", "Ternary"]);

export class XmlInterpreter extends Interpreter {
  /** Where the value of the last node was read from. */
  private place: Place | undefined;
  /** The same for `@`. */
  private current: Place | undefined;
  /** The same for each variable. */
  private variables: Readonly<Record<string, Place | undefined>> = {};

  override evaluate(node: Node, value: unknown, run: Evaluation): unknown {
    this.current = "result";
    this.variables = { item: run.scope?.data(ITEM_PLACE) as Place | undefined };
    return super.evaluate(node, value, run);
  }

  protected override valueOfNode(node: Node, value: JSONValue): unknown {
    const [result, place] = this.placedValueOf(node, value);
    this.place = place;
    return result;
  }

  private placedValueOf(node: Node, value: JSONValue): Placed {
    switch (node.type) {
      case "Current":
      case "Identity":
        return [value, this.current];
      case "Pipe":
      case "IndexExpression":
      case "Subexpression": {
        const left = this.placed(node.left, value);
        return left[0] === null && node.type === "Subexpression" ? left : this.placedOn(node.right, left);
      }
      case "Projection":
      case "FilterProjection":
      case "ValueProjection":
        return this.project(node, value);
      case "Flatten": {
        const list = this.watched(this.list(this.visit(node.child, value)));
        if (!Array.isArray(list)) return [null, undefined];
        // A lone element counts as a list of one, so it comes out as an item like any other.
        return [
          gather(
            list.flatMap((item): Placed[] => (Array.isArray(item) ? placedIn(item) : [[item, undefined]])),
          ),
          undefined,
        ];
      }
      case "MultiSelectList":
        return [gather(node.children.map((child) => this.placed(child, value))), undefined];
      case "MultiSelectHash":
        return [keepPlaces(...this.named(node.children, value)), undefined];
      case "Function":
        return this.placedCall(node, value);
      case "LetExpression": {
        const pairs = node.bindings.map(({ variable, reference }) => ({ name: variable, value: reference }));
        const [bound, places] = this.named(pairs, value);
        const outer = this.variables;
        this.variables = { ...outer, ...Object.fromEntries(places) };
        const result = this.visitWith(bound, node.expression, value);
        this.variables = outer;
        return [result, this.place];
      }
    }
    const result = super.valueOfNode(node, value);
    if (node.type === "Slice" && Array.isArray(result)) pickedFrom(value, result);
    if (node.type === "Slice" && typeof value === "string")
      textOrList("slice", value, this.current, this.run.scope);
    return [result, this.placeOfLeaf(node, value, result)];
  }

  private placeOfLeaf(node: Node, value: JSONValue, result: unknown): Place | undefined {
    if (node.type === "Field")
      return value === this.run.variables.steps ? "result" : placeIn(value, node.name);
    if (node.type === "Index") return placeAmong(value, result);
    if (node.type === "Variable") return this.variables[node.name];
    if (node.type === "Root") return "result";
    return PASS_ON.has(node.type) ? this.place : undefined;
  }

  private placed(node: Node, value: unknown): Placed {
    return [this.visit(node, value), this.place];
  }

  /** Evaluates with another `@`. */
  private placedOn(node: Node, [value, place]: Placed): Placed {
    const outer = this.current;
    this.current = place;
    const result = this.placed(node, value);
    this.current = outer;
    return result;
  }

  private project(node: Extract<Node, { left: Node; right: Node }>, value: JSONValue): Placed {
    const { left, right, type } = node;
    const base = this.visit(left, value);
    if (typeof base === "string" && left.type === "IndexExpression" && left.right.type === "Slice")
      return this.placedOn(right, [base, undefined]);
    const holder = this.watched(type === "ValueProjection" ? base : this.list(base));
    if (!(type === "ValueProjection" ? isFields(holder) : Array.isArray(holder))) return [null, undefined];
    const isRejected: Node | undefined =
      node.type === "FilterProjection" ? { type: "NotExpression", child: node.condition } : undefined;
    const results = placedIn(holder)
      .filter((item) => !isRejected || !this.placedOn(isRejected, item)[0])
      .map((item) => this.placedOn(right, item));
    return [gather(results.filter(([result]) => result !== null)), undefined];
  }

  private placedCall({ name, children }: Of<"Function">, value: JSONValue): Placed {
    const keys: Placed[] = [];
    const keyOf =
      (expression: Node): KeyOf =>
      (item) => {
        const key = this.placedOn(expression, [item, placeAmong(args.find(Array.isArray), item)]);
        keys.push(key);
        return key[0];
      };
    const placed = children.map(
      (child): Placed =>
        child.type === "ExpressionReference" ? [keyOf(child.child), undefined] : this.placed(child, value),
    );
    const args: unknown[] = placed.map(([arg, place], at) =>
      at === 0 && typeof arg === "string" && TAKE_TEXT_OR_LIST.includes(name)
        ? textOrList(name, arg, place, this.run.scope)
        : arg,
    );
    return placeResult(name, this.call(name, args as JSONValue[]), placed, keys);
  }

  /** The value of each node under its name, and where each was read from. */
  private named(pairs: readonly { name: string; value: Node }[], current: JSONValue): [Fields, Places] {
    const members = pairs.map(({ name, value }) => [name, ...this.placed(value, current)] as const);
    return [
      Object.fromEntries(members.map(([name, member]) => [name, member])),
      members.map(([name, , place]) => [name, place]),
    ];
  }
}
