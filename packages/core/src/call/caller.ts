import type { Caller } from "../api/handler.js";
import { canonicalJson } from "../support/json.js";
import { isAbsent } from "../support/values.js";
import type { Peer } from "./call.js";

/** Claims that differ between two tokens for the same grant. The last three are Microsoft Entra's. */
const PER_TOKEN_CLAIMS = ["exp", "iat", "nbf", "jti", "auth_time", "uti", "aio", "rh"];

/** The claim that names the holder of an opaque token. A program's own token has no user. */
export const idClaimOf = (claims: Caller["claims"]): string =>
  ["sub", "username"].find((name) => !isAbsent(claims[name])) ?? "client_id";

/** Who a caller is, across its tokens. The issuer keeps a JWT's `sub` apart from a static token's `id`. */
export function ownerKey(caller: Caller | undefined): string {
  if (!caller) return "";
  const { iss, active } = caller.claims;
  // An opaque token need name no issuer, and its id may be a subject's, a user's or a program's.
  const kind = active === true ? [idClaimOf(caller.claims)] : [];
  return JSON.stringify([caller.id, iss, ...kind]);
}

/** All of a caller that can change a result: one `sub` may hold tokens for two tenants. */
function viewKey(caller: Caller | undefined): string {
  if (!caller) return "";
  return `[${JSON.stringify(caller.id)},${JSON.stringify(caller.scopes)},${lastingClaims(caller.claims)}]`;
}

/** Every call asks, and all calls with one token of a login share their frozen claims. */
const lastingByClaims = new WeakMap<object, string>();

function lastingClaims(claims: Caller["claims"]): string {
  const known = lastingByClaims.get(claims);
  if (known) return known;
  const lasting = Object.entries(claims).filter(([name]) => !PER_TOKEN_CLAIMS.includes(name));
  const text = canonicalJson(Object.fromEntries(lasting));
  if (Object.isFrozen(claims)) lastingByClaims.set(claims, text);
  return text;
}

/** Whom a request acts for. A server without auth tells its users apart by their header variables. */
export type User = Pick<Peer, "caller" | "presented">;

/** Empty for a request without header variables. It holds secrets, so only its digest may leave the process. */
export function variablesKey({ presented }: User): string {
  return presented?.variables ? canonicalJson(presented.variables) : "";
}

/** Only requests with equal keys may share a result, a run or a connection. It holds secrets too. */
export function userKey(user: User): string {
  return `${viewKey(user.caller)}${user.presented?.isLocal ? "local" : variablesKey(user)}`;
}

/** Whose allowance a request uses. */
export function limitKey(caller: Caller | undefined, address = ""): string {
  return ownerKey(caller) || address;
}
