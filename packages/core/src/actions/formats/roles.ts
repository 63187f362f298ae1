// What a template's own shape says about each of its placeholders.
import { type Expression, isAuthored, type Placeholder, type Template } from "../../template/syntax.js";

export interface Role {
  /** Nothing but white space stands beside it, so it is the whole content. */
  isWhole: boolean;
  /** Its value may be the result of a step. */
  isFromSteps: boolean;
  isAuthored: boolean;
  isJson: boolean;
  isFixedPoint: boolean;
  /** The texts that `default` may give in its place. */
  defaults: readonly unknown[];
  /** Set on `join`, which is rendered as its list so that each item can be encoded. */
  glue?: string;
}

const argumentsOf = (expression: Expression, helper: string): readonly Expression[] =>
  expression.kind === "call" && expression.helper === helper ? expression.args : [];

function namesSteps(expression: Expression, isInside: boolean): boolean {
  if (expression.kind === "literal") return false;
  if (expression.kind === "call") return expression.args.some((arg) => namesSteps(arg, isInside));
  if (!expression.data) return isInside && expression.depth === 0;
  return expression.names[0] === "steps" || expression.names[0] === "item";
}

function givesJson(expression: Expression): boolean {
  if (expression.kind !== "call") return false;
  const { helper, args } = expression;
  const passed = args.filter(({ kind }) => kind !== "literal");
  return (
    helper === "json" ||
    (["default", "trim"].includes(helper) && passed.length > 0 && passed.every(givesJson))
  );
}

/** A copy of the template to render, and the roles of the placeholders in it. */
export function withRoles(written: Template): { template: Template; roles: Map<Placeholder, Role> } {
  const roles = new Map<Placeholder, Role>();
  const copy = (nodes: Template, mayBeWhole: boolean, isInSteps: boolean): Template => {
    const isWhole =
      mayBeWhole && nodes.filter((node) => node.kind !== "text" || node.text.trim() !== "").length === 1;
    return nodes.map((node) => {
      if (node.kind === "text") return node;
      if (node.kind === "block") {
        const { name, subject, body, otherwise } = node;
        const inner = name === "each" || name === "with" ? namesSteps(subject, isInSteps) : isInSteps;
        return {
          ...node,
          body: copy(body, isWhole && name !== "each", inner),
          otherwise: otherwise && copy(otherwise, isWhole, isInSteps),
        };
      }
      const { expression } = node;
      const [list, glue = { kind: "literal", value: ", " } as const] = argumentsOf(expression, "join");
      const joins = list !== undefined && glue.kind === "literal" && !isWhole;
      const placeholder = joins ? { ...node, expression: list } : node;
      roles.set(placeholder, {
        isWhole,
        isFromSteps: namesSteps(expression, isInSteps),
        isAuthored: isAuthored(expression),
        isJson: givesJson(expression),
        isFixedPoint: argumentsOf(expression, "fixed").length > 0,
        defaults: argumentsOf(expression, "default").flatMap((arg) =>
          arg.kind === "literal" ? [arg.value] : [],
        ),
        glue: joins ? String(glue.value ?? "") : undefined,
      });
      return placeholder;
    });
  };
  return { template: copy(written, true, false), roles };
}
