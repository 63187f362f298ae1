// Follows `@caller` through the references and helpers of one expression.
import { plain } from "../support/long-integers.js";
import { isAbsent, own } from "../support/values.js";
import { evaluate, type Frame, frameOf } from "./evaluate.js";
import { claimIn, gapIn, hollowIn, memberName, memberOrigin, type Origin, originKey } from "./origin.js";
import type { Scope } from "./render.js";
import { type Expression, type HelperCall, isAuthored, type Reference } from "./syntax.js";
import { isTruthy, textOf } from "./text.js";

const CALLER: Origin = { claim: "@caller" };
const CARRIERS = ["steps", "item", "result"];

interface Argument {
  expression: Expression;
  origin: Origin | undefined;
  value: unknown;
  gap: string | undefined;
}

/** Undefined for a value that owes nothing to `@caller`. `isGuard` says that a comparison must not be false by default. */
export function originOf(
  expression: Expression,
  scope: Scope,
  frame: Frame,
  isGuard = false,
): Origin | undefined {
  if (expression.kind === "literal") return undefined;
  if (expression.kind === "reference") return ofReference(expression, scope, frame);
  const origins = expression.args.map((arg) => originOf(arg, scope, frame, isGuard));
  if (!origins.some(Boolean)) return undefined;
  const args = expression.args.map((arg, index): Argument => {
    const [origin, value] = [origins[index], plain(evaluate(arg, scope, frame, true))];
    return { expression: arg, origin, value, gap: gapIn(origin, value) };
  });
  const undecided = args.find(({ origin }) => origin?.undecided)?.origin;
  return undecided && !isDecided(expression, args) ? undecided : ofCall(expression, args, isGuard);
}

function ofReference(reference: Reference, scope: Scope, frame: Frame): Origin | undefined {
  const { data, scoped, names } = reference;
  const first = names[0] ?? "";
  const isParameter = !data && !scoped && own(frame.parameterOrigins, first) !== undefined;
  let origin: Origin | undefined;
  if (isParameter) origin = frame.parameterOrigins?.[first] ?? undefined;
  else if (!data) origin = frameOf(reference, frame)?.origin;
  else if (first === "caller") origin = CALLER;
  else if (CARRIERS.includes(first)) origin = scope.data(originKey(first)) as Origin | undefined;
  for (let at = data || isParameter ? 1 : 0; origin && at < names.length; at++) {
    const name = names[at] ?? "";
    const holder = (): unknown => evaluate({ ...reference, names: names.slice(0, at) }, scope, frame, true);
    origin = ofMember(origin, name, holder);
  }
  return origin;
}

/** Some issuers write a list of one as text, whose `[0]` would be its first letter: perhaps another tenant's name. */
function ofMember(origin: Origin | undefined, name: string, holder: () => unknown): Origin | undefined {
  const { claim = "" } = origin ?? {};
  if (claim.startsWith("@caller.claims") && /^\d+$/.test(name) && typeof holder() === "string")
    return { gap: `The caller's ${claim} is text and not a list, so there is no ${memberName(claim, name)}` };
  return memberOrigin(origin, name);
}

/** One false value decides an `and`, and one true value an `or`, whatever the others are. */
function isDecided({ helper }: HelperCall, args: readonly Argument[]): boolean {
  if (helper !== "and" && helper !== "or") return false;
  return args.some(({ origin, value }) => !origin?.undecided && isTruthy(value) === (helper === "or"));
}

function ofCall({ helper }: HelperCall, args: readonly Argument[], isGuard: boolean): Origin | undefined {
  const [first, second] = args;
  const gap = args.find((arg) => arg.gap)?.gap;
  const claim = args.map(({ origin }) => claimIn(origin)).find(Boolean);
  switch (helper) {
    case "present":
    case "not":
    case "and":
    case "or":
      return undefined;
    case "eq":
    case "ne": {
      const bothLack = args.every(
        ({ expression, value }) => expression.kind !== "literal" && isAbsent(value),
      );
      return gap && bothLack ? { undecided: gap } : undefined;
    }
    case "lt":
    case "gt": {
      const lack = args.find((arg) => arg.gap && isAbsent(arg.value))?.gap;
      const isThreshold = !isGuard && args.some(({ expression }) => isAuthored(expression));
      return lack && !isThreshold ? { undecided: lack } : undefined;
    }
    case "default": {
      const chosen = args.find(({ value }) => !isAbsent(value));
      if (chosen) return chosen.origin;
      return args.at(-1)?.expression.kind === "literal" ? undefined : { gap };
    }
    case "lookup":
      if (second?.gap) return { gap: second.gap };
      if (!first?.origin) return { claim: `entry for ${claim}` };
      return ofMember(first.origin, textOf(second?.value), () => first.value);
    case "join": {
      const hasItems = Array.isArray(first?.value) && first.value.length > 0;
      const list = hasItems ? first.origin?.claim : undefined;
      return { claim, gap: gap ?? (list && hollowIn(list, first?.value)) };
    }
    default:
      return { claim, gap };
  }
}
