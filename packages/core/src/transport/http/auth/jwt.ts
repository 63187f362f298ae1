import { errors, type JWTPayload, type JWTVerifyGetKey, type JWTVerifyOptions, jwtVerify } from "jose";
import type { Caller } from "../../../api/handler.js";
import type { JwtSpec } from "../../../manifest/schema/server.js";
import type { Host } from "../../../server/request.js";
import { unavailable } from "../rejection.js";
import { KeysUnavailable, SigningKeys } from "./keys.js";

/** Resolves to the caller, or to the reason for refusing the token. */
export type VerifyJwt = (token: string) => Promise<Caller | string>;

/** How far an issuer's clock may be ahead, so that a fresh token is not refused for its `nbf`. */
const SKEW_SECONDS = 60;
const EXPIRED = "The token has expired.";

/** jose leaves it to its user to try each key when several fit, as they do for a token without `kid`. */
async function claimsOf(token: string, find: JWTVerifyGetKey, rules: JWTVerifyOptions): Promise<JWTPayload> {
  try {
    return (await jwtVerify(token, find, rules)).payload;
  } catch (error) {
    if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error;
    for await (const key of error) {
      try {
        return (await jwtVerify(token, key, rules)).payload;
      } catch (second) {
        if (!(second instanceof errors.JWSSignatureVerificationFailed)) throw second;
      }
    }
    throw error;
  }
}

/** `scope` is the standard claim; some issuers write `scp`, and some a list. */
function scopesIn({ scope, scp }: JWTPayload): string[] {
  return [scope ?? scp]
    .flat()
    .flatMap((text) => (typeof text === "string" ? text.split(" ").filter(Boolean) : []));
}

/** A key set holds public keys only, so jose refuses `none` and the shared-secret algorithms. */
export function jwtVerifier(spec: JwtSpec, host: Host): VerifyJwt {
  const keys = new SigningKeys(spec, host);
  const rules = {
    issuer: spec.issuer,
    audience: spec.audience,
    requiredClaims: ["exp", "sub"],
    clockTolerance: SKEW_SECONDS,
  };
  return async (token) => {
    try {
      const payload = await claimsOf(token, keys.find, rules);
      if (Number(payload.exp) * 1000 <= Date.now()) return EXPIRED;
      if (typeof payload.sub !== "string" || payload.sub === "")
        return "The token's sub claim is not accepted.";
      return { id: payload.sub, scopes: scopesIn(payload), claims: payload };
    } catch (error) {
      if (error instanceof KeysUnavailable)
        throw unavailable("The server cannot check tokens now. Try again later.");
      if (error instanceof errors.JWTExpired) return EXPIRED;
      if (error instanceof errors.JWTClaimValidationFailed)
        return `The token's ${error.claim} claim is not accepted.`;
      return "The token is not valid.";
    }
  };
}
