import { within } from "../../spec/spot.js";
import { mapValues, own, type Path } from "../../support/values.js";
import { tryParseTemplate } from "../../template/parse.js";
import { stringsIn } from "../../template/structure.js";
import { type Expression, isAuthored, leavesOf, type Placeholder } from "../../template/syntax.js";
import type { Doubt, Scene } from "../doubts.js";
import { type ArgumentStart, codeIn } from "./run-as-code.js";
import type { CommandSpec } from "./schema.js";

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

function tokenOf(text: string, path: Path, inputs: unknown): ArgumentStart<Value> {
  let start = "";
  for (const leaf of leavesOf(tryParseTemplate(text) ?? [])) {
    if (leaf.kind === "text") start += leaf.text;
    else if (isFree(leaf.expression, inputs)) return { text: start, value: { ...leaf, path } };
    else start += "{{}}";
  }
  return { text: start };
}

export function* valueAsCode({ run, stdin, env = {} }: CommandSpec, scene: Scene): Generator<Doubt> {
  const tokensAt = (value: unknown, ...path: Path): ArgumentStart<Value>[] =>
    [...stringsIn(value, path)].map(([at, text]) => tokenOf(text, at, scene.arguments?.properties));
  const code = codeIn({
    tokens: tokensAt(run, "run"),
    stdin: tokensAt(stdin, "stdin").find(({ value }) => value)?.value,
    env: mapValues(env, (text, name) => tokensAt(text, "env", name)[0]?.value),
  });
  if (!code) return;
  const { value, program, fix = NARROW } = code;
  const message = `${program} would run ${value.source} as code, so a caller could do all that it can. ${fix}`;
  yield { ...within(scene, ...value.path), rule: "value-as-code", range: value.range, message };
}
