import { expect, onTestFinished } from "vitest";

/**
 * For a property that holds of a refusal too. Call what this returns for each accepted case: the test then fails
 * unless there were at least `least`.
 */
export function floor(least) {
  let accepted = 0;
  onTestFinished(() => expect(accepted, "accepted cases").toBeGreaterThanOrEqual(least));
  return () => {
    accepted++;
  };
}
