import { isFields, type Path, valueAt } from "../support/values.js";
import { nearest, plural, quoteAll, shorten, show } from "../support/words.js";
import type { Violation } from "./validator.js";

const MOST_PROBLEMS = 50;

const TYPE_WORDS: Readonly<Record<string, string>> = {
  string: "a string",
  number: "a number",
  integer: "an integer",
  boolean: "true or false",
  array: "an array",
  object: "an object",
  null: "null",
};

const FORMAT_EXAMPLES: Readonly<Record<string, string>> = {
  date: "2026-04-13",
  "date-time": "2026-04-13T09:30:00Z",
  time: "09:30:00Z",
  email: "name@example.com",
  uri: "https://example.com/page",
  duration: "P1DT2H",
};

const REQUIREMENTS: Readonly<Record<string, (bound: unknown) => string>> = {
  type: (types) =>
    `be ${[types]
      .flat()
      .map((type) => TYPE_WORDS[String(type)])
      .join(" or ")}`,
  enum: (choices) => `be ${quoteAll([choices].flat())}`,
  const: (value) => `be ${show(value)}`,
  minimum: (bound) => `be at least ${bound}`,
  maximum: (bound) => `be at most ${bound}`,
  exclusiveMinimum: (bound) => `be more than ${bound}`,
  exclusiveMaximum: (bound) => `be less than ${bound}`,
  multipleOf: (bound) => `be a multiple of ${bound}`,
  minLength: (bound) => `have at least ${plural(Number(bound), "character")}`,
  maxLength: (bound) => `have at most ${plural(Number(bound), "character")}`,
  minItems: (bound) => `have at least ${plural(Number(bound), "item")}`,
  maxItems: (bound) => `have at most ${plural(Number(bound), "item")}`,
  minProperties: (bound) => `have at least ${plural(Number(bound), "key")}`,
  maxProperties: (bound) => `have at most ${plural(Number(bound), "key")}`,
  uniqueItems: () => "have no item twice",
  pattern: (pattern) => `match ${pattern}`,
  format: (name) =>
    `be a valid ${name}${FORMAT_EXAMPLES[String(name)] ? `, such as ${FORMAT_EXAMPLES[String(name)]}` : ""}`,
  not: (schema) => `not match ${show(schema)}`,
  oneOf: () => "fit exactly one of its allowed forms",
};

function nameOf(path: Path, rootName: string): string {
  const name = path
    .map((key, index) => (/^\d+$/.test(String(key)) && index > 0 ? `[${key}]` : `.${key}`))
    .join("");
  return path.length === 0 ? rootName : `"${shorten(name.slice(1), 200)}"`;
}

function sentence({ path, keyword, schema, detail }: Violation, root: unknown, rootName: string): string {
  const known = isFields(schema.properties) ? Object.keys(schema.properties) : [];
  if (keyword === "required") {
    const key = /"(.*)"/s.exec(detail)?.[1] ?? "";
    const type = valueAt(schema, ["properties", key, "type"]);
    return `${nameOf([...path, key], rootName)} is required${type ? `, and must ${REQUIREMENTS.type?.(type)}` : ""}.`;
  }
  const name = nameOf(path, rootName);
  if (keyword === "false") {
    const guess = nearest(String(path.at(-1)), known);
    const fix = guess
      ? `Did you mean "${guess}"?`
      : known.length > 0
        ? `Known: ${quoteAll(known, "and")}.`
        : "Leave it out.";
    return `${name} is unknown. ${fix}`;
  }
  const requirement = REQUIREMENTS[keyword]?.(schema[keyword]);
  if (requirement === undefined) return `${name}: ${detail.replace(/^Instance/, "it")}`;
  const value = valueAt(root, path) ?? null;
  const choices =
    keyword === "enum" ? [schema.enum].flat().filter((choice) => typeof choice === "string") : [];
  const guess = typeof value === "string" ? nearest(value, choices) : undefined;
  return `${name} must ${requirement}, but is ${show(value)}.${guess ? ` Did you mean "${guess}"?` : ""}`;
}

/** One line for each problem, in words that a model can act on. */
export function describeViolations(
  violations: readonly Violation[],
  root: unknown,
  rootName: string,
): string {
  const groups = new Map<string, Violation[]>();
  for (const violation of violations) {
    const { alternativeOf, path, keyword, detail } = violation;
    const key = JSON.stringify(alternativeOf ?? [path, keyword, detail]);
    const group = groups.get(key) ?? [];
    group.push(violation);
    groups.set(key, group);
  }
  const lines = [...groups.values()].slice(0, MOST_PROBLEMS).map((group) => {
    const sentences = [
      ...new Set(group.slice(0, MOST_PROBLEMS).map((violation) => sentence(violation, root, rootName))),
    ];
    const choice = group[0]?.alternativeOf;
    if (choice === undefined || sentences.length === 1) return `- ${sentences[0]}`;
    return `- ${nameOf(choice.path, rootName)} fits none of its allowed forms. Fix one form: ${sentences.join(" ")}`;
  });
  if (groups.size > MOST_PROBLEMS) lines.push(`- And ${groups.size - MOST_PROBLEMS} more.`);
  return lines.join("\n");
}
