// The tokens of users' own accounts: how they are obtained, stored and refreshed (RFC 6749, sections 4.1 and 6).
import { createHash } from "node:crypto";
import type { Runtime } from "../../../call/call.js";
import { Halt } from "../../../call/halt.js";
import { userRuntime } from "../../../call/own-runtime.js";
import type { RecordKind, Records } from "../../../call/records.js";
import { Renewals } from "../../../call/renewals.js";
import { Failure } from "../../../support/failure.js";
import { milliseconds } from "../../../support/units.js";
import { mapValues } from "../../../support/values.js";
import { show } from "../../../support/words.js";
import type { Sender } from "../../sender.js";
import type { Accounts, Visit } from "../account.js";
import type { SignerSite } from "../scheme.js";
import { settingOf } from "../setting.js";
import { RENEW_EARLY_MS } from "../token.js";
import type { OAuthSpec } from "./schema.js";
import { InvalidGrant, TOKEN_ENDPOINT, TokenEndpoint, type Tokens } from "./token-endpoint.js";

const KIND: RecordKind = { name: "accounts", most: 100_000 };
/** Since its last refresh. */
const ACCOUNT_LIFE_MS = milliseconds("180d");
const TIMEOUT_MS = 30_000;

/** As it is stored. */
export interface Account {
  /** The endpoint, client and scopes that its user agreed to. It is of no use under others. */
  terms: string;
  accessToken: string;
  /** Unix milliseconds. */
  renewAt: number;
  expires: number;
  refreshToken?: string;
}

type Side = Pick<Sender, "runtime">;

export class StoredAccounts implements Accounts {
  private readonly endpoint: TokenEndpoint;
  private readonly renewals: Renewals<Account>;

  constructor(
    private readonly spec: OAuthSpec,
    private readonly site: SignerSite,
  ) {
    this.endpoint = new TokenEndpoint(spec, site);
    this.renewals = new Renewals(KIND, `"${site.source}"`);
  }

  authorizationUrl({ redirectUri, verifier }: Visit, state: string, runtime: Runtime): string {
    const { authorizeUrl, clientId, params = {} } = this.spec;
    const url = this.urlOf(authorizeUrl, { runtime });
    const query = {
      ...mapValues(params, (value) => settingOf(value, { runtime })),
      response_type: "code",
      client_id: settingOf(clientId, { runtime }),
      redirect_uri: redirectUri,
      scope: this.endpoint.scope({ runtime }),
      state,
      code_challenge: createHash("sha256").update(verifier).digest("base64url"),
      code_challenge_method: "S256",
    };
    for (const [name, value] of Object.entries(query)) if (value) url.searchParams.set(name, value);
    return url.href;
  }

  async connect(owner: string, visit: Visit, answer: URLSearchParams, common: Runtime): Promise<void> {
    const runtime = userRuntime(common);
    const code = this.codeIn(answer, { runtime });
    runtime.secrets.add(code);
    const form = {
      grant_type: "authorization_code",
      code,
      redirect_uri: visit.redirectUri,
      code_verifier: visit.verifier,
    };
    const account = this.accountOf(await this.request(form, { runtime }), { runtime });
    await this.locked(owner, { runtime }, () => this.keep(owner, account, { runtime }));
  }

  forget(owner: string, runtime: Runtime): Promise<boolean> {
    const take = (): Promise<unknown> => recordsOf({ runtime }).take(this.keyOf(owner));
    return this.locked(owner, { runtime }, take).then(Boolean);
  }

  async find(owner: string, side: Side): Promise<Account | undefined> {
    return this.ifAgreed(await recordsOf(side).get(this.keyOf(owner)), side);
  }

  /** With an access token that is neither due nor `refused`. Undefined when the user must connect, or do so again. */
  async usable(owner: string, sender: Side, refused: string | undefined): Promise<Account | undefined> {
    const isSettled = (account: Account | undefined): boolean =>
      !account || (account.accessToken !== refused && Date.now() < account.renewAt);
    const found = await this.find(owner, sender);
    if (isSettled(found)) return found;
    // A rotating refresh token that is used twice ends the grant, and another process may be at it.
    return this.locked(owner, sender, async () => {
      const latest = this.ifAgreed(await this.renewals.latest(this.keyOf(owner), sender.runtime), sender);
      if (!latest || isSettled(latest)) return latest;
      try {
        return await this.refresh(owner, latest, sender);
      } catch (error) {
        // Some providers refuse an early refresh.
        if (latest.accessToken !== refused && Date.now() < latest.expires)
          return { ...latest, renewAt: latest.expires };
        if (!(error instanceof InvalidGrant)) throw error;
        await recordsOf(sender).delete(this.keyOf(owner));
        return undefined;
      }
    });
  }

  private async refresh(owner: string, account: Account, side: Side): Promise<Account> {
    const { refreshToken } = account;
    if (refreshToken === undefined) throw new InvalidGrant("The account has no refresh token.");
    side.runtime.secrets.add(refreshToken);
    // This shows that the store can be written, before anything is spent.
    await this.keep(owner, account, side);
    const tokens = await this.request({ grant_type: "refresh_token", refresh_token: refreshToken }, side);
    const value = this.accountOf({ ...tokens, refreshToken: tokens.refreshToken ?? refreshToken }, side);
    const renewal = { value, lifeMs: ACCOUNT_LIFE_MS, replaces: [refreshToken] };
    await this.renewals.save(this.keyOf(owner), renewal, side.runtime);
    return value;
  }

  /** Its time starts here, so that a wait for the lock cannot cut it off. A `resource` (RFC 8707) goes with each. */
  private request(form: Record<string, string>, { runtime }: Side): Promise<Tokens> {
    const sender = {
      runtime,
      halt: Halt.after(TIMEOUT_MS, `${TOKEN_ENDPOINT} did not answer. Try again later.`),
    };
    return this.endpoint.request(
      { ...form, resource: settingOf(this.spec.params?.resource, sender) },
      sender,
    );
  }

  private accountOf({ value, lifeMs, refreshToken }: Tokens, side: Side): Account {
    const life = Math.min(lifeMs, ACCOUNT_LIFE_MS);
    const expires = Date.now() + life;
    const renewAt = expires - Math.min(RENEW_EARLY_MS, life / 2);
    return { terms: this.terms(side), accessToken: value, renewAt, expires, refreshToken };
  }

  private keep(owner: string, account: Account, side: Side): Promise<void> {
    const lifeMs = account.refreshToken ? ACCOUNT_LIFE_MS : account.expires - Date.now();
    return recordsOf(side).set(this.keyOf(owner), account, lifeMs);
  }

  private ifAgreed(account: Account | undefined, side: Side): Account | undefined {
    return account?.terms === this.terms(side) ? account : undefined;
  }

  /** Several providers share one redirect, so the code of one must not go to another (RFC 9207). */
  private codeIn(answer: URLSearchParams, side: Side): string {
    const [code, error, issuer] = ["code", "error", "iss"].map((name) => answer.get(name));
    const origins = [this.spec.authorizeUrl, this.spec.tokenUrl].map((url) => this.urlOf(url, side).origin);
    if (issuer && !origins.includes(URL.parse(issuer)?.origin ?? ""))
      throw new Failure(`The answer came from ${show(issuer)}, and not from the source's "authorizeUrl".`);
    if (code) return code;
    const reason = [error ?? "it sent no code", answer.get("error_description") ?? []].flat().join(": ");
    throw new Failure(`The provider did not grant access: ${show(reason)}.`);
  }

  private urlOf(template: string | undefined, side: Side): URL {
    const url = URL.parse(settingOf(template, side));
    if (url && /^https?:$/.test(url.protocol)) return url;
    throw new Failure(
      `The source "${this.site.source}" needs full URLs in "authorizeUrl" and "tokenUrl". Check the variables that they read.`,
    );
  }

  private locked<Result>(owner: string, side: Side, work: () => Promise<Result>): Promise<Result> {
    return recordsOf(side).withLock(this.keyOf(owner), work);
  }

  private keyOf(owner: string): string {
    return JSON.stringify([this.site.source, owner]);
  }

  private terms(side: Side): string {
    const { tokenUrl, clientId } = this.spec;
    const scopes = this.endpoint.scope(side).split(" ").sort();
    return JSON.stringify([settingOf(tokenUrl, side), settingOf(clientId, side), scopes]);
  }
}

const recordsOf = ({ runtime }: Side): Records<Account> => runtime.records.of(KIND);
