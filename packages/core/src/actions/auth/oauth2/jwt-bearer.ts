// RFC 7523, section 2.1: a service account proves itself with an assertion that its private key signs.
import { type KeyObject, randomUUID } from "node:crypto";
import { SignJWT } from "jose";
import { Failure } from "../../../support/failure.js";
import { own } from "../../../support/values.js";
import { privateKeyIn } from "../../pem.js";
import type { Sender } from "../../sender.js";
import type { Signer, SignerSite } from "../scheme.js";
import { settingOf } from "../setting.js";
import { CachedToken } from "../token.js";
import type { OAuthSpec } from "./schema.js";
import { InvalidGrant, TOKEN_ENDPOINT, TokenEndpoint } from "./token-endpoint.js";

const GRANT_TYPE = "urn:ietf:params:oauth:grant-type:jwt-bearer";
/** A provider whose clock is behind refuses an assertion from its future. */
const BACKDATED_S = 30;
/** Salesforce refuses an assertion that lives longer. */
const LIFE_S = 180;
const SHORTEST_RSA_BITS = 2048;
const ALGORITHMS: Readonly<Record<string, string>> = {
  rsa: "RS256",
  prime256v1: "ES256",
  secp384r1: "ES384",
  secp521r1: "ES512",
  ed25519: "EdDSA",
};

/** `privateKey` is PEM text, which may stand inside the JSON of a provider's key file. */
function signingKey(text: string, source: string): { key: KeyObject; alg: string; kid?: string } {
  const fail = (fault: string): never => {
    throw new Failure(`The "privateKey" of the source "${source}" ${fault}.`);
  };
  const key = privateKeyIn(text.replaceAll("\\/", "/"));
  if (typeof key === "string")
    return fail(
      /^.{1,500}\.(pem|key|json|p8)$/.test(text) ? "is a file's name. Give it the file's text" : key,
    );
  const { namedCurve, modulusLength = SHORTEST_RSA_BITS } = key.asymmetricKeyDetails ?? {};
  const alg = own(ALGORITHMS, namedCurve ?? key.asymmetricKeyType ?? "");
  if (typeof alg !== "string" || modulusLength < SHORTEST_RSA_BITS)
    return fail("cannot sign an assertion. Use RSA with 2048 bits or more, P-256, P-384, P-521 or Ed25519");
  return { key, alg, kid: /"private_key_id"\s*:\s*"([\w-]+)"/.exec(text)?.[1] };
}

async function assertionOf(spec: OAuthSpec, scope: string, source: string, sender: Sender): Promise<string> {
  const { key, alg, kid } = signingKey(settingOf(spec.privateKey, sender), source);
  const issuer = settingOf(spec.clientId, sender);
  const issuedAt = Math.floor(Date.now() / 1000) - BACKDATED_S;
  // Google and DocuSign read the scopes here, and the RFC has them in the form.
  const assertion = await new SignJWT(scope ? { scope } : {})
    .setProtectedHeader({ alg, typ: "JWT", kid })
    .setIssuer(issuer)
    .setSubject(settingOf(spec.subject, sender) || issuer)
    .setAudience(settingOf(spec.audience, sender) || settingOf(spec.tokenUrl, sender))
    .setIssuedAt(issuedAt)
    .setExpirationTime(issuedAt + LIFE_S)
    .setJti(randomUUID())
    .sign(key);
  sender.runtime.secrets.add(assertion);
  return assertion;
}

export function signerOf(spec: OAuthSpec, site: SignerSite): Signer {
  const endpoint = new TokenEndpoint(spec, site);
  const token = new CachedToken(TOKEN_ENDPOINT, async (sender) => {
    const scope = endpoint.scope(sender);
    const assertion = await assertionOf(spec, scope, site.source, sender);
    return endpoint.request({ grant_type: GRANT_TYPE, assertion, scope }, sender).catch((error: unknown) => {
      if (error instanceof InvalidGrant)
        error.message +=
          '\nCheck "clientId", "subject", "audience" and "privateKey", and the server\'s clock.';
      throw error;
    });
  });
  return { sign: (_, call) => token.signature(call) };
}
