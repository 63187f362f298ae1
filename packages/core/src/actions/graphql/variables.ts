import { Failure } from "../../support/failure.js";
import { exactAt, LongInteger, settle } from "../../support/long-integers.js";
import { type Fields, isAbsent } from "../../support/values.js";
import { compileExact, type Render } from "../../template/structure.js";
import type { Site } from "../action.js";
import type { Variable } from "./operation.js";
import type { GraphqlSpec } from "./schema.js";

/** Many servers would round the bare digits of a long id, and all take an `ID` as text. */
function withDigitsAsText(value: unknown): unknown {
  if (value instanceof LongInteger) return String(value);
  return Array.isArray(value) ? value.map(withDigitsAsText) : value;
}

/**
 * An absent value is left out, so that the variable's default applies and a mutation leaves that field alone.
 * A caller may send arguments that no input declares, and those fill nothing.
 */
export function compileVariables(
  { variables: given = {} }: GraphqlSpec,
  variables: readonly Variable[],
  { hasInput }: Site,
): Render<Fields> {
  const renderers = variables.map((variable): [Variable, Render] => {
    const { name } = variable;
    if (Object.hasOwn(given, name)) return [variable, compileExact(exactAt(given, name))];
    return [variable, hasInput?.(name) ? ({ input }) => exactAt(input, name) : () => undefined];
  });
  return (scope) => {
    const entries = renderers.flatMap(([{ name, typeName, isRequired }, render]) => {
      const value = render(scope);
      if (isRequired && isAbsent(value))
        throw new Failure(
          `The variable $${name} is required, and has no value. Give the input that fills it.`,
        );
      return value === undefined
        ? []
        : [[name, /^(ID|String)$/.test(typeName) ? withDigitsAsText(value) : value]];
    });
    return settle(Object.fromEntries(entries));
  };
}
