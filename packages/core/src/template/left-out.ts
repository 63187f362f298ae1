// An entry or an argument with an absent value is left out. A claim must not go with it.
import { Failure } from "../support/failure.js";
import { isAbsent, own } from "../support/values.js";
import { hollowIn, refuse } from "./origin.js";
import type { Part, Value } from "./render.js";

const absentIn = (parts: readonly Part[]): Value | undefined =>
  parts.find((part): part is Value => typeof part !== "string" && isAbsent(part.value));

/** Whether these parts are left out, because a value in them is absent. */
export function isLeftOut(parts: readonly Part[]): boolean {
  const lacking = absentIn(parts);
  if (lacking) refuseLoss(parts, lacking.placeholder.source);
  return lacking !== undefined;
}

/** Fails when the parts that go for want of `cause` hold a claim. */
export function refuseLoss(parts: readonly Part[], cause: string): void {
  for (const part of parts) {
    if (typeof part === "string" || part.claim === undefined) continue;
    throw new Failure(
      `${cause} has no value, and ${part.claim} would be left out with it. Give it one. To make it optional, the manifest must put it inside {{#if}}.`,
    );
  }
}

/** For a value whose items are written one by one: fails when it is a claim and some of it would leave no trace. */
export function refuseHollow(
  { origin, value }: Pick<Value, "origin" | "value">,
  opensMappings = false,
): void {
  if (origin?.claim !== undefined) refuse(hollowIn(origin.claim, value, opensMappings));
  if (!origin?.members || !(opensMappings || Array.isArray(value))) return;
  for (const [name, member] of Object.entries(origin.members))
    refuseHollow({ origin: member, value: own(value, name) }, opensMappings);
}
