// Turns zod's issues into the few kinds that conform.ts acts on, and into words.
import type * as z from "zod";
import { isFields, type Path } from "../support/values.js";
import { nearest, quoteAll, show, suggest } from "../support/words.js";
import { textOf } from "../template/text.js";

export type Issue =
  | { kind: "unknown-key"; path: Path; known: string[] }
  | { kind: "wrong-type"; path: Path; expected: string[]; keys: string[] }
  | { kind: "wrong-choice"; path: Path; choices: unknown[] }
  | { kind: "wrong-key"; path: Path; requirement: string }
  | { kind: "wrong-value"; path: Path; requirement: string };

/** What people write after other frameworks and formats. */
const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  input: ["parameters", "params", "arguments", "args"],
  returns: ["return", "response", "result", "text"],
  body: ["template", "text", "prompt"],
  uri: ["uriTemplate", "url", "template"],
  url: ["baseUrl", "path", "endpoint"],
  query: ["params", "parameters", "searchParams", "qs"],
  retry: ["retries"],
  env: ["environment", "variables"],
  description: ["desc", "summary"],
  meta: ["_meta"],
};

const TYPE_WORDS: Readonly<Record<string, string>> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "a mapping",
  record: "a mapping",
};

export function meantKey(key: string, known: readonly string[]): string | undefined {
  return nearest(key, known) ?? known.find((name) => SYNONYMS[name]?.includes(key));
}

export function flattenIssues(issues: readonly z.core.$ZodIssue[], base: Path = []): Issue[] {
  return issues.flatMap((issue): Issue[] => {
    const path = [...base, ...(issue.path as Path)];
    switch (issue.code) {
      case "unrecognized_keys":
        return issue.keys.map((key) => ({
          kind: "unknown-key",
          path: [...path, key],
          known: issue.message.split(","),
        }));
      case "invalid_type":
        return [
          {
            kind: "wrong-type",
            path,
            expected: [issue.expected],
            keys: /^[\w,]+$/.test(issue.message) ? issue.message.split(",") : [],
          },
        ];
      case "invalid_value":
        return [{ kind: "wrong-choice", path, choices: issue.values }];
      case "invalid_key":
        return [{ kind: "wrong-key", path, requirement: issue.issues[0]?.message ?? "" }];
      case "invalid_union":
        return "options" in issue && Array.isArray(issue.options)
          ? [{ kind: "wrong-choice", path, choices: issue.options }]
          : unionIssues(
              issue.errors.map((branch) => flattenIssues(branch, path)),
              path,
            );
      case "too_small":
        return [
          {
            kind: "wrong-value",
            path,
            requirement:
              issue.origin === "number" ? `must be at least ${issue.minimum}` : "must not be empty",
          },
        ];
      case "too_big":
        return [{ kind: "wrong-value", path, requirement: `must be at most ${issue.maximum}` }];
      default:
        return [{ kind: "wrong-value", path, requirement: issue.message }];
    }
  });
}

/** The issues of the branch that the author meant, which is the one whose type the value has. */
function unionIssues(branches: Issue[][], path: Path): Issue[] {
  const misfit = (issues: Issue[]): Issue | undefined =>
    issues.find((issue) => issue.kind === "wrong-type" && issue.path.length === path.length);
  const weight = (issues: Issue[]): number => issues.reduce((sum, issue) => sum + 1 / issue.path.length, 0);
  const [meant] = branches.filter((issues) => !misfit(issues)).sort((a, b) => weight(a) - weight(b));
  if (meant) return meant;
  const misfits = branches.map(misfit).filter((issue) => issue?.kind === "wrong-type");
  return [
    {
      kind: "wrong-type",
      path,
      expected: misfits.flatMap(({ expected }) => expected),
      keys: misfits.flatMap(({ keys }) => keys),
    },
  ];
}

export function subjectOf(path: Path): string {
  const last = path.at(-1);
  if (last === undefined) return "The manifest";
  return typeof last === "number" ? `Item ${last + 1} of "${path.at(-2)}"` : `"${last}"`;
}

export function booleanFix(value: unknown): string | undefined {
  if (typeof value !== "string") return undefined;
  if (/^(true|false)$/i.test(value)) return `Write ${value.toLowerCase()} without quotes.`;
  if (!/^(yes|no|on|off|y|n)$/i.test(value)) return undefined;
  return `In YAML 1.2 "${value}" is text; write ${/^(y|on)/i.test(value)}.`;
}

/** For `string[]` and `string?`, as other languages write them. */
export function typeSuffixFix(value: unknown): string | undefined {
  const [, type, suffix] = /^(\w+)(\[\]|\?)$/.exec(textOf(value)) ?? [];
  if (type === undefined) return undefined;
  return suffix === "?"
    ? `Write { type: ${type}, optional: true }.`
    : `Write { type: array, items: { type: ${type} } }.`;
}

export function describeIssue(issue: Exclude<Issue, { kind: "unknown-key" }>, value: unknown): string {
  const subject = subjectOf(issue.path);
  if (issue.kind === "wrong-key") return `The name ${subject} ${issue.requirement}.`;
  if (issue.kind === "wrong-value") return `${subject} ${issue.requirement}.`;
  if (issue.kind === "wrong-choice") {
    const forType = issue.choices.includes("integer") && typeSuffixFix(value);
    return `${subject} cannot be ${show(value)}. ${
      forType ||
      suggest(
        textOf(value),
        issue.choices.filter((choice) => typeof choice === "string"),
        `Use ${quoteAll(issue.choices)}.`,
      )
    }`;
  }
  const expected = [...new Set(issue.expected.map((type) => TYPE_WORDS[type] ?? type))].join(" or ");
  const actual =
    value === null ? "empty" : Array.isArray(value) ? "a list" : isFields(value) ? "a mapping" : show(value);
  return `${subject} must be ${expected}, but is ${actual}. ${typeFix(issue, value)}`;
}

function typeFix({ expected, keys }: Extract<Issue, { kind: "wrong-type" }>, value: unknown): string {
  const wants = (type: string): boolean => expected.includes(type);
  const forBoolean = wants("boolean") && booleanFix(value);
  if (forBoolean) return forBoolean;
  if (wants("record") && Array.isArray(value)) return 'Write "NAME:" entries, without dashes.';
  if (keys.length > 0) return `Its keys are ${quoteAll(keys, "and")}.`;
  if (value === null) return "Give it a value, or remove it.";
  if (wants("string")) return "If this is text, put it in quotes.";
  if (wants("array")) return "Write it as [a, b], or as lines that start with a dash.";
  if (wants("record")) return 'Write "NAME: value" entries, indented under it.';
  return wants("boolean") ? "Write true or false." : "Write digits only, without quotes or a unit.";
}
