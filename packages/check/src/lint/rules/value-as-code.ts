import { propertiesOf } from "@mcpgen/core/manifest/schemas";
import { mapValues, own, type Path } from "@mcpgen/core/support/values";
import { tryParseTemplate } from "@mcpgen/core/template/parse";
import { stringsIn } from "@mcpgen/core/template/structure";
import { type Expression, isAuthored, leavesOf, type Placeholder } from "@mcpgen/core/template/syntax";
import { argumentsOf } from "../../published.js";
import { placedWorksOf, within } from "../../works.js";
import { codeIn, type Token } from "../command/run-as-code.js";
import type { Rule } from "../rule.js";

type Value = Placeholder & { path: Path };

const NARROW = 'Keep the code fixed, or narrow the input with "enum" or "pattern".';

/** Whether the input's schema leaves a caller no free text. */
function isNarrow(schema: unknown): boolean {
  if (["enum", "const", "pattern"].some((key) => own(schema, key) !== undefined)) return true;
  if (/^(uuid|date|time|date-time|ipv4|ipv6)$/.test(String(own(schema, "format")))) return true;
  return [own(schema, "type")]
    .flat()
    .every((type) =>
      type === "array"
        ? isNarrow(own(schema, "items"))
        : /^(integer|number|boolean|null)$/.test(String(type)),
    );
}

function isFree(expression: Expression, inputs: unknown): boolean {
  if (expression.kind === "literal" || isAuthored(expression)) return false;
  if (expression.kind === "call") return expression.args.some((arg) => isFree(arg, inputs));
  const [name = ""] = expression.names;
  return expression.data ? !/^(now|uuid|index)$/.test(name) : !isNarrow(own(inputs, name));
}

function tokenOf(text: string, path: Path, inputs: unknown): Token<Value> {
  let start = "";
  for (const leaf of leavesOf(tryParseTemplate(text) ?? [])) {
    if (leaf.kind === "text") start += leaf.text;
    else if (isFree(leaf.expression, inputs)) return { text: start, value: { ...leaf, path } };
    else start += "{{}}";
  }
  return { text: start };
}

export const valueAsCode: Rule = {
  id: "value-as-code",
  summary: "A command that hands a caller's text to a program that runs it.",
  *check(subject) {
    for (const placed of placedWorksOf(subject.manifest)) {
      const { command } = placed.work;
      const operation = subject.operations.find(({ path }) =>
        path.every((key, at) => placed.path[at] === key),
      );
      if (!command || (!operation && !subject.isSound)) continue;
      const schema = operation && argumentsOf(operation);
      const tokensAt = (value: unknown, ...path: Path): Token<Value>[] =>
        [...stringsIn(value, path)].map(([at, text]) => tokenOf(text, at, schema && propertiesOf(schema)));
      const code = codeIn({
        tokens: tokensAt(command.run, "run"),
        stdin: tokensAt(command.stdin, "stdin").find(({ value }) => value)?.value,
        env: mapValues(command.env ?? {}, (text, name) => tokensAt(text, "env", name)[0]?.value),
      });
      if (!code) continue;
      const { value, program, fix = NARROW } = code;
      const message = `${program} would run ${value.source} as code, so a caller could do all that it can. ${fix}`;
      yield { ...within(placed, "command", ...value.path), range: value.range, message };
    }
  },
};
