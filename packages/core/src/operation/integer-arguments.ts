import type { SchemaValidator } from "../json-schema/validator.js";
import { isHolder, longDigitsIn, markInteger, withRoundedIntegers } from "../support/long-integers.js";
import { type Fields, valueAt } from "../support/values.js";

const KIND_KEYWORDS = ["type", "enum", "const"];

/**
 * Decides which digits beyond 2^53 are numbers. Where the schema takes only a number or only text, it says;
 * where it takes both, they stay as they were sent.
 */
export function typeLongIntegers(input: Fields, validator: SchemaValidator): Fields {
  const places = longDigitsIn(input);
  if (places.length === 0) return input;
  const digitKeys = new Map<unknown, Set<string>>();
  for (const { holder, key } of places) digitKeys.set(holder, (digitKeys.get(holder) ?? new Set()).add(key));
  const markRefused = (judged: unknown, isInteger: boolean): void => {
    for (const { path, keyword } of validator.violations(judged)) {
      const [holder, key] = [valueAt(input, path.slice(0, -1)), String(path.at(-1))];
      if (KIND_KEYWORDS.includes(keyword) && isHolder(holder) && digitKeys.get(holder)?.has(key))
        markInteger(holder, key, isInteger);
    }
  };
  markRefused(input, true);
  markRefused(withRoundedIntegers(input), false);
  return input;
}
