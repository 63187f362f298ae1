import { errors, type JWTPayload, jwtVerify } from "jose";
import type { Caller } from "../../../api/handler.js";
import type { JwtSpec } from "../../../manifest/schema/server.js";
import type { Host } from "../../../server/request.js";
import { unavailable } from "../rejection.js";
import { KeysUnavailable, SigningKeys } from "./keys.js";

/** Resolves to the caller, or to the reason for refusing the token. */
export type VerifyJwt = (token: string) => Promise<Caller | string>;

/** `scope` is the standard claim; some issuers write `scp`, and some a list. */
function scopesIn({ scope, scp }: JWTPayload): string[] {
  return [scope ?? scp]
    .flat()
    .flatMap((text) => (typeof text === "string" ? text.split(" ").filter(Boolean) : []));
}

/** A key set holds public keys only, so jose refuses `none` and the shared-secret algorithms. */
export function jwtVerifier(spec: JwtSpec, host: Host): VerifyJwt {
  const keys = new SigningKeys(spec, host);
  const rules = { issuer: spec.issuer, audience: spec.audience, requiredClaims: ["exp", "sub"] };
  return async (token) => {
    try {
      const { payload } = await jwtVerify(token, keys.find, rules);
      if (typeof payload.sub !== "string" || payload.sub === "")
        return "The token's sub claim is not accepted.";
      return { id: payload.sub, scopes: scopesIn(payload), claims: payload };
    } catch (error) {
      if (error instanceof KeysUnavailable)
        throw unavailable("The server cannot check tokens now. Try again later.");
      if (error instanceof errors.JWTExpired) return "The token has expired.";
      if (error instanceof errors.JWTClaimValidationFailed)
        return `The token's ${error.claim} claim is not accepted.`;
      return "The token is not valid.";
    }
  };
}
