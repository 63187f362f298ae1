// Whether descriptions make up for the keywords that a host hides from its model.

import { textOf } from "@mcpgen/core/languages";
import { valueAt } from "@mcpgen/core/support";
import type { PlacedSchema } from "../schemas.js";

const GIVES_EXAMPLE = /\b(such as|as in|like|for example|e\.g|ISO 8601|RFC ?\d+|YYYY)\b/i;

function wordsOf(text: string): string {
  const plain = text.toLowerCase().replace(/(\d),(?=\d{3})/g, "$1");
  return plain.match(/\d+(\.\d+)?|\p{L}+/gu)?.join(" ") ?? "";
}

/** Whether a model calls as well without being shown this. */
function goesWithoutSaying(keyword: string, { schema }: PlacedSchema): boolean {
  const value = schema[keyword];
  if (keyword === "format") return ![schema.type].flat().includes("string");
  if (keyword === "default") return value === null || wordsOf(textOf(value)) === "";
  if (keyword === "minLength") return Number(value) <= 1;
  return keyword === "minimum" ? value === 0 : ["title", "examples", "uniqueItems"].includes(keyword);
}

/** `near` describes the value itself, and `about` its whole tool. */
function isTold(keyword: string, value: unknown, near: string, about: string): boolean {
  if ((keyword === "format" || keyword === "pattern") && GIVES_EXAMPLE.test(near)) return true;
  if (keyword === "pattern") return `${about} ${near}`.includes(String(value));
  if (keyword === "default" && typeof value !== "number" && /\bdefault/i.test(near)) return true;
  return ` ${wordsOf(`${about} ${near}`)} `.includes(` ${wordsOf(textOf(value))} `);
}

/** The keywords of a schema that are among `hidden`, and that the model learns of in no other way. */
export function untold(placed: PlacedSchema, hidden: readonly string[], about = ""): string[] {
  const { schema, root, inner } = placed;
  const around = inner.map((_, length) => valueAt(root, [...inner.slice(0, length), "description"]));
  const near = [...around, schema.description].filter((text) => typeof text === "string").join(" ");
  return Object.keys(schema).filter(
    (keyword) =>
      hidden.includes(keyword) &&
      !goesWithoutSaying(keyword, placed) &&
      !isTold(keyword, schema[keyword], near, about),
  );
}
