import type { Caller } from "../api/handler.js";
import { canonicalJson } from "../support/json.js";

/** Claims that differ between two tokens for the same grant. */
const PER_TOKEN_CLAIMS = ["exp", "iat", "nbf", "jti", "auth_time"];

/** Who a caller is, across its tokens. The issuer keeps a JWT's `sub` apart from a static token's `id`. */
export function ownerKey(caller: Caller | undefined): string {
  return caller ? JSON.stringify([caller.id, caller.claims.iss]) : "";
}

/** All of a caller that can change a result: one `sub` may hold tokens for two tenants. */
export function viewKey(caller: Caller | undefined): string {
  if (!caller) return "";
  const claims = Object.entries(caller.claims).filter(([name]) => !PER_TOKEN_CLAIMS.includes(name));
  return canonicalJson([caller.id, caller.scopes, Object.fromEntries(claims)]);
}

/** Whose allowance a request uses. */
export function limitKey(caller: Caller | undefined, address = ""): string {
  return ownerKey(caller) || address;
}
