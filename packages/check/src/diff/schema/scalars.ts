// Types, choices, bounds and formats: the keywords that hold no schema.
import { TYPE_NAMES } from "@mcpgen/core/languages";
import { canonicalJson, type Fields, quoteAll, show } from "@mcpgen/core/support";
import { isSame } from "../change.js";
import type { Pair, Shift } from "./shift.js";

const NUMBERS = ["number", "integer"];

/** Each limit with the types that it applies to. */
const LIMITS: Readonly<Record<string, readonly string[]>> = {
  minimum: NUMBERS,
  maximum: NUMBERS,
  minLength: ["string"],
  maxLength: ["string"],
  minItems: ["array"],
  maxItems: ["array"],
  minProperties: ["object"],
  maxProperties: ["object"],
};

const CONDITIONS: Readonly<Record<string, readonly string[]>> = {
  pattern: ["string"],
  format: ["string"],
  contentEncoding: ["string"],
  contentMediaType: ["string"],
  multipleOf: NUMBERS,
  uniqueItems: ["array"],
};

export const SCALAR_KEYWORDS = [
  "type",
  "enum",
  "const",
  "exclusiveMinimum",
  "exclusiveMaximum",
  ...Object.keys({ ...LIMITS, ...CONDITIONS }),
];

function typeOf(value: unknown): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : Number.isInteger(value) ? "integer" : typeof value;
}

function allows(schema: Fields, type: string): boolean {
  const named: unknown[] = [schema.type ?? type].flat();
  return named.includes(type) || (type === "integer" && named.includes("number"));
}

/** The values that `enum`, `const` and `type` leave, where there is a list of them. */
export function choicesOf(schema: Fields): unknown[] | undefined {
  const listed = (schema.enum ?? ("const" in schema ? [schema.const] : undefined)) as unknown[] | undefined;
  return listed?.filter(
    (choice) => allows(schema, typeOf(choice)) && (!("const" in schema) || isSame(choice, schema.const)),
  );
}

/** The types that a value may have. "number" stands for those that are not integers. */
function typesOf(schema: Fields): string[] {
  const chosen = choicesOf(schema)?.map(typeOf);
  return TYPE_NAMES.filter((type) => chosen?.includes(type) ?? allows(schema, type));
}

export const sharedTypes = ({ before, after }: Pick<Pair, "before" | "after">): string[] =>
  typesOf(before).filter((type) => typesOf(after).includes(type));

export function typeText(schema: Fields): string {
  const types = typesOf(schema);
  if (types.length === TYPE_NAMES.length) return "any type";
  return types.filter((type) => type !== "integer" || !types.includes("number")).join(" or ") || "nothing";
}

export function typeShifts({ before, after, at }: Pair): Shift[] {
  if (choicesOf(before) && choicesOf(after) && sharedTypes({ before, after }).length > 0) return [];
  const shared = sharedTypes({ before, after }).length;
  const [lost, gained] = [typesOf(before).length > shared, typesOf(after).length > shared];
  if (!lost && !gained) return [];
  const effect = lost && gained ? "both" : lost ? "narrower" : "wider";
  return [{ effect, at, text: `changed from ${typeText(before)} to ${typeText(after)}` }];
}

function choiceShifts({ before, after, at }: Pair): Shift[] {
  const [old, now] = [choicesOf(before), choicesOf(after)];
  if (!old) return now ? [{ effect: "narrower", at, text: `is now limited to ${quoteAll(now)}` }] : [];
  if (!now) return [{ effect: "wider", at, text: `is no longer limited to ${quoteAll(old)}` }];
  const without = (list: unknown[], others: unknown[]): unknown[] => {
    const known = new Set(others.map(canonicalJson));
    return list.filter((choice) => !known.has(canonicalJson(choice)));
  };
  const [lost, gained] = [without(old, now), without(now, old)];
  return [
    ...(lost.length > 0
      ? [{ effect: "narrower", at, text: `can no longer be ${quoteAll(lost)}` } as const]
      : []),
    ...(gained.length > 0
      ? [{ effect: "wider", at, text: `can now also be ${quoteAll(gained)}` } as const]
      : []),
  ];
}

/** A limit as numbers that grow with its strictness, and in words. */
function limitOf(schema: Fields, key: string): { strictness: [number, number]; text: string } {
  const sign = key.startsWith("min") ? 1 : -1;
  const exclusive = { minimum: schema.exclusiveMinimum, maximum: schema.exclusiveMaximum }[key];
  const loosest = /^min[A-Z]/.test(key) ? 0 : Number.NEGATIVE_INFINITY;
  const plain = typeof schema[key] === "number" ? sign * schema[key] : loosest;
  if (typeof exclusive === "number" && sign * exclusive >= plain)
    return { strictness: [sign * exclusive, 1], text: `${exclusive} (exclusive)` };
  return { strictness: [plain, 0], text: String(schema[key] ?? "none") };
}

function limitShifts({ before, after, at }: Pair, key: string): Shift[] {
  const [old, now] = [limitOf(before, key), limitOf(after, key)];
  const rise = Math.sign(now.strictness[0] - old.strictness[0]) || now.strictness[1] - old.strictness[1];
  if (!rise) return [];
  return [
    {
      effect: rise > 0 ? "narrower" : "wider",
      at,
      text: `changed its ${key} from ${old.text} to ${now.text}`,
    },
  ];
}

function conditionShifts({ before, after, at }: Pair, key: string): Shift[] {
  const [old, now] = [before[key] || undefined, after[key] || undefined];
  if (old === now) return [];
  if (old === undefined) return [{ effect: "narrower", at, text: `now has ${key}: ${show(now)}` }];
  if (now === undefined) return [{ effect: "wider", at, text: `no longer has ${key}: ${show(old)}` }];
  const divides = (a: unknown, b: unknown): boolean =>
    key === "multipleOf" && Number.isInteger(Number(b) / Number(a));
  const effect = divides(old, now) ? "narrower" : divides(now, old) ? "wider" : "unknown";
  return [{ effect, at, text: `changed its ${key} from ${show(old)} to ${show(now)}` }];
}

/** A keyword about a type that only one version has is part of the change of type. */
export function scalarShifts(pair: Pair): Shift[] {
  const shared = sharedTypes(pair);
  const applying = (table: typeof LIMITS): string[] =>
    Object.keys(table).filter((key) => table[key]?.some((type) => shared.includes(type)));
  return [
    ...choiceShifts(pair),
    ...applying(LIMITS).flatMap((key) => limitShifts(pair, key)),
    ...applying(CONDITIONS).flatMap((key) => conditionShifts(pair, key)),
  ];
}
