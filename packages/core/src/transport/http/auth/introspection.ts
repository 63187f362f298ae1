// Opaque tokens, which only their issuer can read: RFC 7662.
import { LRUCache } from "lru-cache";
import { send } from "../../../actions/http/wire.js";
import type { Caller } from "../../../api/handler.js";
import { idClaimOf } from "../../../call/caller.js";
import { digest } from "../../../call/digest.js";
import type { IntrospectionSpec } from "../../../manifest/schema/server.js";
import { inBackground } from "../../../server/background.js";
import type { ServiceContext } from "../../../server/request.js";
import { clientCredentials } from "../../../support/basic-credentials.js";
import { MEGABYTE } from "../../../support/units.js";
import { type Fields, isFields, messageOf } from "../../../support/values.js";
import { cannotCheckTokens } from "../rejection.js";
import {
  audienceFault,
  EXPIRED,
  NOT_VALID,
  notAccepted,
  SKEW_SECONDS,
  scopesIn,
  type Verify,
} from "./claims.js";
import { parseJsonOrNothing } from "./json.js";

/** How long a revoked token may still get in. */
const REUSE_MS = 10_000;
const MOST_REMEMBERED = 10_000;

export class Introspection {
  /** By the token's digest. Only accepted tokens stay, so made-up ones cannot push them out. */
  private readonly callers = new LRUCache<string, Caller>({ max: MOST_REMEMBERED, ttl: REUSE_MS });
  private readonly asking = new Map<string, Promise<Caller | string>>();
  private sendsSecretInForm = false;
  private isDown = false;

  constructor(
    private readonly spec: IntrospectionSpec,
    private readonly service: ServiceContext,
  ) {}

  readonly verify: Verify = async (token, alias) => {
    const key = digest([token, alias]);
    const found = this.callers.get(key) ?? (await (this.asking.get(key) ?? this.ask(key, token, alias)));
    const expiry = typeof found === "string" ? undefined : found.claims.exp;
    return typeof expiry === "number" && expiry * 1000 <= Date.now() ? EXPIRED : found;
  };

  private ask(key: string, token: string, alias: string | undefined): Promise<Caller | string> {
    const { log } = this.service.catalog.runtime;
    const asking = this.claimsOf(token)
      .then(
        (claims) => {
          if (this.isDown) log("info", "Tokens can be checked again");
          this.isDown = false;
          const found = this.callerIn(claims, token, alias);
          if (typeof found !== "string") this.callers.set(key, found);
          return found;
        },
        (error: unknown) => {
          if (!this.isDown) log("warn", `Tokens cannot be checked at ${this.spec.url}: ${messageOf(error)}`);
          this.isDown = true;
          throw cannotCheckTokens();
        },
      )
      .finally(() => this.asking.delete(key));
    this.asking.set(key, asking);
    return asking;
  }

  private callerIn(claims: Fields, token: string, alias: string | undefined): Caller | string {
    // Issuers also report their refresh and ID tokens as active.
    const kinds = [claims.token_type, claims.token_use, claims.typ].join(" ");
    if (claims.active !== true || /refresh|offline|\bid(_token)?\b/i.test(kinds)) return NOT_VALID;
    if (Number(claims.nbf) - SKEW_SECONDS > Date.now() / 1000) return notAccepted("nbf");
    const id = claims[idClaimOf(claims)];
    if (typeof id !== "string" || id === "") return notAccepted("sub");
    for (const name of Object.keys(claims)) if (claims[name] === token) delete claims[name];
    return audienceFault(claims, this.spec, alias) ?? { id, scopes: scopesIn(claims, this.spec), claims };
  }

  /** RFC 6749 requires issuers to take Basic credentials, but some take them only in the form. */
  private async claimsOf(token: string): Promise<Fields> {
    let inForm = this.sendsSecretInForm;
    let reply = await this.post(token, inForm);
    if ([400, 401, 403].includes(reply.status)) {
      inForm = !inForm;
      reply = await this.post(token, inForm);
    }
    if (reply.status !== 200) {
      const fix = reply.status < 500 ? ' Check "url", "clientId" and "clientSecret".' : "";
      throw new Error(`it answered ${reply.status}.${fix}`);
    }
    this.sendsSecretInForm = inForm;
    const claims = parseJsonOrNothing(reply.body);
    if (!isFields(claims) || typeof claims.active !== "boolean")
      throw new Error('its answer is not JSON with "active". Check "url".');
    return claims;
  }

  private post(token: string, inForm: boolean): ReturnType<typeof send> {
    const { url, clientId, clientSecret } = this.spec;
    const request = {
      method: "POST",
      url: new URL(url),
      headers: {
        accept: "application/json",
        "content-type": "application/x-www-form-urlencoded",
        ...(!inForm && { authorization: `Basic ${clientCredentials(clientId, clientSecret)}` }),
      },
      body: new URLSearchParams({
        token,
        token_type_hint: "access_token",
        ...(inForm && { client_id: clientId, client_secret: clientSecret }),
      }).toString(),
    };
    // Asking changes nothing, and a kept connection may have been closed meanwhile.
    return inBackground(this.service.catalog.runtime, (call) => {
      const once = (): ReturnType<typeof send> => send(request, call, { maxBytes: MEGABYTE, guarded: false });
      return once().catch(once);
    });
  }
}
