// The library compares every item with every other, which takes minutes for a long list.
// So it judges short lists only, and reports a long one for a check by hashing.
import type { Schema } from "@cfworker/json-schema";
import { canonicalJson } from "../support/json.js";

const LONGEST_COMPARED = 100;

export class UniqueItems {
  /** Stands where `uniqueItems` meets a long list. */
  readonly longList: Schema = { maxItems: LONGEST_COMPARED };
  readonly isUsed: boolean;

  /** Rewrites those of the schemas that have the keyword. */
  constructor(schemas: readonly (Schema | boolean)[]) {
    const holders = schemas.filter((schema) => typeof schema === "object" && schema.uniqueItems) as Schema[];
    this.isUsed = holders.length > 0;
    for (const schema of new Set(holders)) {
      const bySize = { if: { minItems: LONGEST_COMPARED + 1 }, else: { uniqueItems: true } };
      schema.uniqueItems = false;
      // biome-ignore lint/suspicious/noThenProperty: a JSON Schema keyword
      schema.allOf = [...(schema.allOf ?? []), { ...bySize, then: this.longList }];
    }
  }

  withLongListsPassing<Result>(run: () => Result): Result {
    this.longList.maxItems = undefined;
    try {
      return run();
    } finally {
      this.longList.maxItems = LONGEST_COMPARED;
    }
  }
}

export function hasRepeats(list: unknown): boolean {
  if (!Array.isArray(list)) return false;
  const keyOf = (item: unknown): unknown =>
    typeof item === "object" || typeof item === "string" ? canonicalJson(item) : item;
  return new Set(list.map(keyOf)).size < list.length;
}
