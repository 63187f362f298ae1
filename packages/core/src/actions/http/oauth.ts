import type { Call } from "../../call/call.js";
import type { Connection } from "../../call/connections.js";
import { Halt } from "../../call/halt.js";
import { envScope } from "../../call/scope.js";
import { Failure, unwritten } from "../../support/failure.js";
import { own } from "../../support/values.js";
import { compileText } from "../../template/structure.js";
import { DEFAULT_MAX_BYTES } from "../limit.js";
import { parsePayload } from "../read-as.js";
import { FORM_TYPE } from "./body.js";
import type { HttpReply, HttpRequest } from "./message.js";
import type { OAuthSpec } from "./schema.js";
import { statusFailure } from "./status.js";
import { percentEncode } from "./styles.js";
import { parseHttpUrl } from "./url.js";
import { type Sender, send } from "./wire.js";

const RENEW_EARLY_MS = 30_000;
const TOKEN_TIMEOUT_MS = 30_000;

/** The access token of one source, by the client credentials grant (RFC 6749, section 4.4). */
export class AccessToken implements Connection {
  private current: { token: string; renewAt: number } | undefined;
  private pending: Promise<string> | undefined;

  constructor(private readonly spec: OAuthSpec) {}

  get(call: Call): string | Promise<string> {
    if (this.current && Date.now() < this.current.renewAt) return this.current.token;
    // Calls share one request, so it must not end with the call that happened to start it.
    this.pending ??= this.fetch({
      runtime: call.runtime,
      halt: Halt.after(TOKEN_TIMEOUT_MS, "The token endpoint did not answer. Try again later."),
    })
      .catch((error: unknown) => {
        throw error instanceof Failure ? unwritten(error) : error;
      })
      .finally(() => {
        this.pending = undefined;
      });
    return this.pending;
  }

  /** Forgets a token that the upstream refused. */
  reject(token: string): void {
    if (this.current?.token === token) this.current = undefined;
  }

  close(): void {
    this.current = undefined;
  }

  private async fetch(call: Sender): Promise<string> {
    const render = (text: string): string => compileText(text)(envScope(call.runtime));
    const [id, secret] = [render(this.spec.clientId), render(this.spec.clientSecret)];
    const scope = [this.spec.scopes ?? []].flat().map(render).join(" ");
    const basic = Buffer.from(`${percentEncode(id)}:${percentEncode(secret)}`).toString("base64");
    call.runtime.secrets.add(basic);
    const post = async (
      headers: HttpRequest["headers"],
      fields: object,
    ): Promise<[HttpRequest, HttpReply]> => {
      const request: HttpRequest = {
        method: "POST",
        url: parseHttpUrl(render(this.spec.tokenUrl)),
        headers: { accept: "application/json", "content-type": FORM_TYPE, ...headers },
        body: new URLSearchParams({
          grant_type: "client_credentials",
          ...(scope && { scope }),
          ...fields,
        }).toString(),
      };
      return [request, await send(request, call, { maxBytes: DEFAULT_MAX_BYTES, guarded: false })];
    };
    let [request, reply] = await post({ authorization: `Basic ${basic}` }, {});
    // The RFC requires Basic, but some providers take credentials only in the form.
    if (reply.status === 400 || reply.status === 401)
      [request, reply] = await post({}, { client_id: id, client_secret: secret });
    if (reply.status !== 200) {
      const failure = statusFailure(request, reply, call.runtime.secrets);
      failure.message = `Could not get an access token: ${failure.message}`;
      throw failure.kind === "not-found" ? new Failure(failure.message) : failure;
    }
    const grant = parsePayload(reply.body.toString(), "The token endpoint's reply");
    const token = own(grant, "access_token");
    if (typeof token !== "string")
      throw new Failure('The token endpoint sent no "access_token". Check "tokenUrl".');
    const lifeMs = Number(own(grant, "expires_in") ?? Number.POSITIVE_INFINITY) * 1000;
    call.runtime.secrets.add(token);
    this.current = { token, renewAt: Date.now() + lifeMs - Math.min(RENEW_EARLY_MS, lifeMs / 2) };
    return token;
  }
}
