import { hasOffset } from "../../instants.js";
import type { Statement } from "../../session.js";
import { codeOf, tokenize } from "../../tokens.js";
import { dialect } from "./dialect.js";

const ORDERS_BEFORE = /((?<!< )>|<|[<>] =|between|between \S+ and)$/;
const ORDERS_AFTER = /^(>|<(?! >)|between)/;

/** SQLite has no type for times. Only its date functions read an offset. */
export function notesOnInstants({ sql, params }: Statement): string[] {
  if (!params.some(hasOffset)) return [];
  const code = codeOf(tokenize(sql, dialect));
  const slots = code.flatMap((word, index) => (word === "?" ? index : []));
  const isOrdered = (at: number): boolean =>
    ORDERS_BEFORE.test(code.slice(Math.max(at - 3, 0), at).join(" ")) ||
    ORDERS_AFTER.test(code.slice(at + 1, at + 3).join(" "));
  return slots.some((at, index) => hasOffset(params[index] ?? null) && isOrdered(at))
    ? [
        "SQLite compared a time with an offset as text, so the offset had no effect. Send the time in UTC, or compare datetime() of both sides.",
      ]
    : [];
}
