// What a value has to do with `@caller`, so that a claim cannot go missing on its way into a request.
import { Failure } from "../support/failure.js";
import { isAbsent, own } from "../support/values.js";

export interface Origin {
  /** The value is this member of `@caller`, or was made from it. */
  claim?: string;
  /** The value was made without a claim that it needed. This says which. */
  gap?: string;
  /** The value is the answer to a comparison that has none, for want of a claim. This says which. */
  undecided?: string;
  /** For a list or a mapping that the manifest put together. */
  members?: Readonly<Record<string, Origin | undefined>>;
}

/** The name under which a scope holds the origin of `@name`. No template can spell it. */
export const originKey = (name: string): string => `origin of ${name}`;

/** No `onError` may absorb it, since the steps after it would go on without the claim. */
export class MissingClaim extends Failure {
  constructor(readonly gap: string) {
    super(
      `${gap}, and this operation needs it. Use a token that has it. To work without it, the manifest must provide for that, as with {{#if}}.`,
    );
  }
}

const absent = (claim: string): string => `The caller has no ${claim}`;
export const empty = (claim: string): string => `The caller's ${claim} is empty`;
export const isBlank = (value: unknown): boolean => typeof value === "string" && value.trim() === "";

export const memberName = (claim: string, name: string): string =>
  `${claim}.${/^[A-Za-z_][\w-]*$/.test(name) ? name : `[${name}]`}`;

export function memberOrigin(origin: Origin | undefined, name: string): Origin | undefined {
  if (origin === undefined || origin.gap !== undefined) return origin;
  if (origin.members) return own(origin.members, name) as Origin | undefined;
  return origin.claim === undefined ? undefined : { claim: memberName(origin.claim, name) };
}

/** The claim that a value lacks, at any depth of what the manifest put together. */
export function gapIn(origin: Origin | undefined, value: unknown): string | undefined {
  if (origin === undefined) return undefined;
  const { claim, gap = origin.undecided, members = {} } = origin;
  if (gap !== undefined) return gap;
  if (claim !== undefined && isAbsent(value)) return absent(claim);
  return Object.entries(members)
    .map(([name, member]) => gapIn(member, own(value, name)))
    .find(Boolean);
}

export function claimIn(origin: Origin | undefined): string | undefined {
  return (
    origin &&
    (origin.claim ??
      Object.values(origin.members ?? {})
        .map(claimIn)
        .find(Boolean))
  );
}

/** The part of a claim that would leave no trace once its items, and with `opensMappings` its members, are spread. */
export function hollowIn(claim: string, value: unknown, opensMappings = false): string | undefined {
  if (isAbsent(value)) return absent(claim);
  if (isBlank(value)) return empty(claim);
  const isMapping = opensMappings && typeof value === "object" && !("toJSON" in value);
  if (!Array.isArray(value) && !isMapping) return undefined;
  const members = Object.entries(value);
  if (members.length === 0) return empty(claim);
  return members
    .map(([name, member]) => hollowIn(memberName(claim, name), member, opensMappings))
    .find(Boolean);
}

export function refuse(gap: string | undefined): void {
  if (gap !== undefined) throw new MissingClaim(gap);
}
