import type { Policies } from "@mcpgen/core/manifest";
import { quoteAll } from "@mcpgen/core/support";
import { type Graded, isSame, verbOf, wording } from "./change.js";

function scopeChanges(before: readonly string[], after: readonly string[]): Graded[] {
  const gained = after.filter((scope) => !before.includes(scope));
  const lost = before.filter((scope) => !after.includes(scope));
  const named = (scopes: string[]): string =>
    `scope${scopes.length > 1 ? "s" : ""} ${quoteAll(scopes, "and")}`;
  return [
    ...(gained.length > 0
      ? [{ grade: "breaking", message: `It now needs the ${named(gained)}.` } as const]
      : []),
    ...(lost.length > 0
      ? [{ grade: "safe", message: `It no longer needs the ${named(lost)}.` } as const]
      : []),
  ];
}

function questionChanges(key: string, before: unknown, after: unknown): Graded[] {
  if (before && after) return wording(`The question of "${key}"`, before, after);
  if (after)
    return [
      {
        grade: "breaking",
        message: `It now has "${key}", so it fails in a client that cannot ask the user.`,
      },
    ];
  return before
    ? [{ grade: "safe", message: `It no longer has "${key}", so it runs without that question.` }]
    : [];
}

export function policyChanges(before: Policies, after: Policies): Graded[] {
  return [
    ...scopeChanges(before.scopes, after.scopes),
    ...(["confirm", "ask"] as const).flatMap((key) => questionChanges(key, before[key], after[key])),
    ...(["cache", "rateLimit", "concurrency"] as const).flatMap((key): Graded[] => {
      const [old, now] = [before[key] || undefined, after[key] || undefined];
      return isSame(old, now) ? [] : [{ grade: "safe", message: `"${key}" ${verbOf(old, now)}.` }];
    }),
  ];
}
