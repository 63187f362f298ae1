import { subschemasOf } from "@mcpgen/core/languages";
import { canonicalJson, type Fields, own, show, valueAt } from "@mcpgen/core/support";
import { isSame, verbOf } from "../change.js";
import { alternativeShifts, choiceKeyOf } from "./alternatives.js";
import { flatten, INERT, WORDING } from "./flatten.js";
import { arrayShifts, MEMBER_KEYWORDS, objectShifts } from "./members.js";
import { SCALAR_KEYWORDS, scalarShifts, sharedTypes, typeShifts } from "./scalars.js";
import { changesValues, type Pair, type Shift, type Walk } from "./shift.js";

const GRADED = new Set([...WORDING, ...INERT, ...SCALAR_KEYWORDS, ...MEMBER_KEYWORDS, "default"]);
/** Keywords that can only refuse more, whatever stands beside them. */
const ONLY_REFUSE = ["not", "allOf", "contains", "dependentRequired", "dependentSchemas", "dependencies"];
const MOST_STEPS = 100_000;
const DEEPEST = 200;

class TooComplex extends Error {}

class SchemaWalk implements Walk {
  private depth = 0;
  private isProbe = false;

  constructor(
    private readonly roots: { before: Fields; after: Fields },
    private readonly budget = { steps: MOST_STEPS },
    /** Pairs of references that are being compared or have been, which ends cycles and reports a shared part once. */
    private readonly visited = new Set<string>(),
  ) {}

  trial(): Walk {
    this.budget.steps -= this.visited.size / 100;
    return Object.assign(new SchemaWalk(this.roots, this.budget, new Set(this.visited)), {
      depth: this.depth,
      isProbe: this.isProbe,
    });
  }

  probe(): Walk {
    if (this.isProbe) return this;
    return Object.assign(new SchemaWalk(this.roots, this.budget), { depth: this.depth, isProbe: true });
  }

  flatten(schema: unknown, side: "before" | "after"): Fields | false {
    return flatten(schema, this.roots[side]);
  }

  compare(old: unknown, now: unknown, at: string): Shift[] {
    if (old === undefined && now === undefined) return [];
    if (--this.budget.steps < 0 || this.depth > DEEPEST) throw new TooComplex();
    if ([old, now].some((schema) => ["$ref", "allOf", "anyOf", "oneOf"].some((key) => own(schema, key)))) {
      const key = canonicalJson([old, now]);
      if (key.includes('"$ref"') && this.visited.has(key)) return [];
      this.visited.add(key);
    }
    const [before, after] = [this.flatten(old, "before"), this.flatten(now, "after")];
    if (before === false) return after === false ? [] : [{ effect: "wider", at, text: "is now allowed" }];
    if (after === false) return [{ effect: "narrower", at, text: "is no longer allowed" }];
    this.depth += 1;
    const shifts = [...valueShifts({ before, after, at }, this), ...noteShifts({ before, after, at })];
    this.depth -= 1;
    return shifts;
  }
}

function valueShifts(pair: Pair, walk: Walk): Shift[] {
  if (choiceKeyOf(pair.before) || choiceKeyOf(pair.after)) return alternativeShifts(pair, walk);
  const shared = sharedTypes(pair);
  if (shared.length === 0) return typeShifts(pair);
  const others = Object.keys({ ...pair.before, ...pair.after }).filter(
    (key) => !GRADED.has(key) && !key.startsWith("x-"),
  );
  return [
    ...typeShifts(pair),
    ...scalarShifts(pair),
    ...(shared.includes("object") ? objectShifts(pair, walk) : []),
    ...(shared.includes("array") ? arrayShifts(pair, walk) : []),
    ...others.flatMap((key) => otherShifts(pair, key, walk)),
  ];
}

/** For keywords such as `not` and `if`, all that can be told is whether anything in them changed. */
function otherShifts({ before, after, at }: Pair, key: string, walk: Walk): Shift[] {
  const [old, now] = [before[key], after[key]];
  const text = `has a "${key}" that ${verbOf(old, now)}`;
  if (old === undefined || now === undefined) {
    const effect = ONLY_REFUSE.includes(key) ? (old === undefined ? "narrower" : "wider") : "unknown";
    return [{ effect, at, text }];
  }
  const [oldParts, newParts] = [subschemasOf({ [key]: old }), subschemasOf({ [key]: now })];
  if (
    oldParts.length === 0 ||
    !isSame(
      oldParts.map(([path]) => path),
      newParts.map(([path]) => path),
    )
  ) {
    if (key === "$ref")
      return [{ effect: "unknown", at, text: `has a $ref that cannot be followed, ${show(now)}` }];
    return isSame(old, now) ? [] : [{ effect: "unknown", at, text }];
  }
  const probe = walk.probe();
  const inner = oldParts.flatMap(([path, part]) => probe.compare(part, valueAt(after, path), at));
  return inner.some(changesValues) ? [{ effect: "unknown", at, text }] : inner;
}

function noteShifts({ before, after, at }: Pair): Shift[] {
  const keys = Object.keys({ ...before, ...after }).filter(
    (key) =>
      (WORDING.includes(key) || key.startsWith("x-") || key === "default") &&
      !isSame(before[key], after[key]),
  );
  return keys.map((key) => {
    const [old, now] = [before[key], after[key]];
    if (key !== "default") return { effect: "wording", at, text: key, before: old, after: now };
    const shown = (value: unknown): string => (value === undefined ? "none" : show(value));
    return {
      effect: "default",
      at,
      text: `changed its default from ${shown(old)} to ${shown(now)}`,
      before: old,
    };
  });
}

/** Every change between two versions of a JSON Schema, through nested schemas and references. */
export function compareSchemas(before: Fields, after: Fields): Shift[] {
  if (isSame(before, after)) return [];
  try {
    const shifts = new SchemaWalk({ before, after }).compare({ $ref: "#" }, { $ref: "#" }, "");
    return [...new Map(shifts.map((shift) => [`${shift.at} ${shift.text}`, shift])).values()];
  } catch (error) {
    if (!(error instanceof TooComplex)) throw error;
    return [{ effect: "unknown", at: "", text: "changed, and is too complex to compare" }];
  }
}
