import { compile, getRegisteredFunctions } from "@jmespath-community/jmespath";
import { type Fields, isFields, messageOf, own } from "../../support/values.js";
import { suggest } from "../../support/words.js";

const VARIABLES = ["input", "steps"];
const SEARCHES = ["contains", "starts_with", "ends_with"];

/** Why a JMESPath expression could never run, if there is a reason. */
export function selectProblem(text: string, ownVariables: readonly string[] = []): string | undefined {
  if (text.includes("{{")) {
    return "This is JMESPath, not a template. Write $input.name or $steps.id instead of {{…}}.";
  }
  let nodes: Record<string, unknown>[];
  try {
    nodes = [...nodesIn(compile(text))];
  } catch (error) {
    return `This is not valid JMESPath (${messageOf(error)}). Write it like items[].{id: id}; text goes in 'quotes' and numbers in \`backticks\`.`;
  }
  const namesOf = (type: string, key: string): string[] =>
    nodes.filter((node) => node.type === type).map((node) => String(node[key]));
  const functions = getRegisteredFunctions();
  const unknownFunction = namesOf("Function", "name").find((name) => !functions.includes(name));
  if (unknownFunction)
    return `JMESPath has no function "${unknownFunction}". ${suggest(unknownFunction, functions)}`;
  const variables = [...VARIABLES, ...ownVariables, ...namesOf("Binding", "variable")];
  const here = ownVariables.length > 0 ? ` Here there are also $${ownVariables.join(" and $")}.` : "";
  const unknownVariable = namesOf("Variable", "name").find((name) => !variables.includes(name));
  if (unknownVariable)
    return `There is no variable $${unknownVariable}. Inputs are under $input, steps under $steps.${here}`;
  return nodes.map((node) => keyForValue(node, text)).find(Boolean);
}

const needsQuotes = (node: unknown): boolean =>
  own(node, "type") === "Field" && !/^[a-z_]\w*$/i.test(String(own(node, "name")));

/** JMESPath reads `true` and `"open"` as keys, so comparing with one silently matches nothing. A bare `null` works. */
function keyForValue({ type, name, left, right, children }: Fields, text: string): string | undefined {
  const isSearch = type === "Function" && SEARCHES.includes(String(name));
  const operand = type === "Comparator" ? right : isSearch ? own(children, 1) : undefined;
  if (own(operand, "type") !== "Field" || (needsQuotes(left) && needsQuotes(operand))) return undefined;
  const key = String(own(operand, "name"));
  const quoted = JSON.stringify(key);
  // The tree does not keep quotes, and the same key may be quoted elsewhere, as in {"name": name}.
  const spellings = isSearch ? [`,${quoted})`] : [..."=<>"].map((sign) => sign + quoted);
  const isQuoted = spellings.some((spelling) =>
    text.replace(/\s/g, "").includes(spelling.replace(/\s/g, "")),
  );
  if (!isQuoted && !["true", "false"].includes(key)) return undefined;
  const [written, value] = isQuoted ? [quoted, `'${key}'`] : [key, `\`${key}\``];
  return `In JMESPath ${written} names a key. For the value write ${value}, and for a key of that name @.${written}.`;
}

function* nodesIn(node: unknown): Generator<Record<string, unknown>> {
  if (Array.isArray(node)) for (const item of node) yield* nodesIn(item);
  if (!isFields(node) || node.type === "Literal") return;
  yield node;
  for (const child of Object.values(node)) yield* nodesIn(child);
}
