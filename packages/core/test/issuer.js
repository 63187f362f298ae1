import { upstream } from "@mcpgen/testing";
import { exportJWK, generateKeyPair, SignJWT } from "jose";

export const AUDIENCE = "https://tools.example.com/mcp";

/** An authorization server with OpenID discovery, whose issuer has a path. */
export async function issuer() {
  const state = { keys: [], isDown: false };
  const { url, requests } = await upstream(({ path }) => {
    if (state.isDown) return { status: 500 };
    if (path === "/realm/.well-known/openid-configuration")
      return { json: { issuer: `${url}/realm`, jwks_uri: `${url}/keys` } };
    return path === "/keys" ? { json: { keys: state.keys } } : { status: 404 };
  });
  const claimsWith = (changes) => ({
    iss: `${url}/realm`,
    aud: AUDIENCE,
    sub: "ann",
    exp: Date.now() / 1000 + 3600,
    ...changes,
  });
  /** Publishes only a new key, and resolves to a function that signs with it. */
  const rotate = async (kid) => {
    const { publicKey, privateKey } = await generateKeyPair("ES256");
    state.keys = [{ ...(await exportJWK(publicKey)), kid }];
    return async (changes) => ({
      token: await new SignJWT(claimsWith(changes))
        .setProtectedHeader({ alg: "ES256", kid })
        .sign(privateKey),
    });
  };
  const server = { publicUrl: AUDIENCE, auth: { jwt: { issuer: `${url}/realm` } } };
  return { state, requests, claimsWith, rotate, server, sign: await rotate("first") };
}
