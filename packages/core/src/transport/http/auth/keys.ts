import { setTimeout as sleep } from "node:timers/promises";
import { createLocalJWKSet, errors, type JSONWebKeySet, type JWTVerifyGetKey } from "jose";
import { send } from "../../../actions/http/wire.js";
import type { JwtSpec } from "../../../manifest/schema/server.js";
import { inBackground } from "../../../server/background.js";
import type { ServiceContext } from "../../../server/request.js";
import { MEGABYTE } from "../../../support/units.js";
import { messageOf, own } from "../../../support/values.js";

/** Keys of this age are fetched again in the background. */
const FRESH_MS = 5 * 60_000;
/** How long a key that its issuer has withdrawn may still be trusted, while the issuer can be reached. */
const TRUSTED_MS = 2 * FRESH_MS;
/** Made-up key ids cannot make the server call the issuer more often than this. */
const PAUSE_MS = 1000;

export class KeysUnavailable extends Error {}

/**
 * An issuer's signing keys. Unlike jose's remote set, it finds them by discovery, takes a new key at
 * once, keeps the last good keys while the issuer is down, and honours the proxy variables.
 */
export class SigningKeys {
  private keys: JWTVerifyGetKey | undefined;
  private loadedAt = Number.NEGATIVE_INFINITY;
  private triedAt = Number.NEGATIVE_INFINITY;
  private loading: Promise<void> | undefined;

  constructor(
    private readonly spec: JwtSpec,
    private readonly service: ServiceContext,
  ) {}

  readonly find: JWTVerifyGetKey = async (header, token) => {
    try {
      if (this.keys && Date.now() - this.triedAt > TRUSTED_MS) await this.reload();
      else if (this.keys && Date.now() - this.loadedAt > FRESH_MS) void this.reload();
      if (this.keys) return await this.keys(header, token);
    } catch (error) {
      if (!(error instanceof errors.JWKSNoMatchingKey)) throw error;
    }
    await this.reload();
    if (!this.keys) throw new KeysUnavailable();
    return this.keys(header, token);
  };

  private reload(): Promise<void> {
    this.loading ??= this.load()
      .catch((error: unknown) =>
        this.service.catalog.runtime.log(
          "warn",
          `Could not get the signing keys of ${this.spec.issuer}: ${messageOf(error)}`,
        ),
      )
      .finally(() => {
        this.triedAt = Date.now();
        this.loading = undefined;
      });
    return this.loading;
  }

  private async load(): Promise<void> {
    await sleep(Math.min(PAUSE_MS, Math.max(0, this.triedAt + PAUSE_MS - Date.now())));
    const url = this.spec.jwksUrl ?? (await this.discover());
    const set = await this.fetchJson(url);
    if (set === undefined) throw new Error(`${url} gave no key set. Check "jwksUrl".`);
    this.keys = createLocalJWKSet(set as JSONWebKeySet);
    this.loadedAt = Date.now();
  }

  /** RFC 8414, then the two places of OpenID Connect Discovery. */
  private async discover(): Promise<string> {
    const { issuer } = this.spec;
    const { origin, pathname, protocol } = new URL(issuer);
    const path = pathname.replace(/\/$/, "");
    for (const url of new Set([
      `${origin}/.well-known/oauth-authorization-server${path}`,
      `${origin}/.well-known/openid-configuration${path}`,
      `${origin}${path}/.well-known/openid-configuration`,
    ])) {
      const metadata = await this.fetchJson(url);
      const jwksUrl = own(metadata, "jwks_uri");
      if (typeof jwksUrl !== "string") continue;
      if (own(metadata, "issuer") !== issuer)
        throw new Error(
          `its metadata names the issuer ${own(metadata, "issuer")}. Write "issuer" exactly so.`,
        );
      if (protocol === "https:" && !jwksUrl.startsWith("https:"))
        throw new Error(`${jwksUrl} is not an https URL.`);
      return jwksUrl;
    }
    throw new Error('it publishes no metadata with a "jwks_uri". Set "jwksUrl".');
  }

  /** Undefined when there is no JSON at this URL. */
  private async fetchJson(url: string): Promise<unknown> {
    const request = { method: "GET", url: new URL(url), headers: { accept: "application/json" } };
    const { status, body } = await inBackground(this.service.catalog.runtime, (call) =>
      send(request, call, { maxBytes: MEGABYTE, guarded: false }),
    );
    try {
      return status === 200 ? JSON.parse(body.toString()) : undefined;
    } catch {
      return undefined;
    }
  }
}
