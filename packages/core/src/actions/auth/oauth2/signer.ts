import { envScope } from "../../../call/scope.js";
import { Failure } from "../../../support/failure.js";
import { own } from "../../../support/values.js";
import { compileText } from "../../../template/structure.js";
import { parsePayload } from "../../read-as.js";
import type { Sender } from "../../sender.js";
import type { Signer, SignerSite } from "../scheme.js";
import { CachedToken, type IssuedToken } from "../token.js";
import type { OAuthSpec } from "./index.js";

/** RFC 6749, section 4.4. */
async function clientCredentials(spec: OAuthSpec, site: SignerSite, sender: Sender): Promise<IssuedToken> {
  const render = (text: string): string => compileText(text)(envScope(sender.runtime));
  const [url, id, secret] = [render(spec.tokenUrl), render(spec.clientId), render(spec.clientSecret)];
  const scope = [spec.scopes ?? []].flat().map(render).join(" ");
  const form = { grant_type: "client_credentials", ...(scope && { scope }) };
  const basic = Buffer.from(`${encodeURIComponent(id)}:${encodeURIComponent(secret)}`).toString("base64");
  sender.runtime.secrets.add(basic);
  let reply = await site.postForm(url, form, { authorization: `Basic ${basic}` }, sender);
  // The RFC requires Basic, but some providers take credentials only in the form.
  if (reply.status === 400 || reply.status === 401)
    reply = await site.postForm(url, { ...form, client_id: id, client_secret: secret }, {}, sender);
  if (reply.status !== 200) {
    const failure = reply.failure();
    failure.message = `Could not get an access token: ${failure.message}`;
    throw failure.kind === "not-found" ? new Failure(failure.message) : failure;
  }
  const grant = parsePayload(reply.body.toString(), "The token endpoint's reply");
  const value = own(grant, "access_token");
  if (typeof value !== "string")
    throw new Failure('The token endpoint sent no "access_token". Check "tokenUrl".');
  return { value, lifeMs: Number(own(grant, "expires_in") ?? Number.POSITIVE_INFINITY) * 1000 };
}

export function signerOf(spec: OAuthSpec, site: SignerSite): Signer {
  const token = new CachedToken("The token endpoint", (sender) => clientCredentials(spec, site, sender));
  return { sign: (_, call) => token.signature(call) };
}
