// One stored record for each user: the provider's tokens, and a grant for each login from a host.
import { digest } from "../../../../call/digest.js";
import type { RecordKind, Records } from "../../../../call/records.js";
import { Renewals } from "../../../../call/renewals.js";
import type { LoginSpec } from "../../../../manifest/schema/login.js";
import type { ServiceContext } from "../../../../server/request.js";
import { allowedScopes } from "./allow.js";
import { Endings } from "./endings.js";
import type { Identity } from "./identity.js";
import type { Provider } from "./provider.js";

/** A family of tokens. */
export interface Grant {
  id: string;
  /** A digest of the client's id. */
  client: string;
  /** What the user agreed to. `allow` may give less. */
  scopes: string[];
  /** The one toolset that its tokens are for. */
  toolset?: string;
  /** 0 until the code is redeemed, and one more after each refresh. */
  generation: number;
  rotatedAt: number;
  expires: number;
}

export interface Account extends Identity {
  grants: Grant[];
}

/** How a code or token names its grant. */
export interface GrantKey {
  user: string;
  grant: string;
}

/** Released stores hold this shape under this name. Another shape needs another name, and must read this one. */
const ACCOUNTS: RecordKind = { name: "logins", most: 100_000 };
const MOST_GRANTS = 50;

export const grantIn = (account: Account | undefined, { grant }: GrantKey): Grant | undefined =>
  account?.grants.find(({ id, expires }) => id === grant && expires > Date.now());

export class Accounts {
  readonly endings: Endings;
  private readonly renewals = new Renewals<Account>(ACCOUNTS, "a login");

  constructor(
    private readonly service: ServiceContext,
    private readonly site: unknown,
    private readonly provider: Provider,
    private readonly allow: LoginSpec["allow"],
  ) {
    this.endings = new Endings(service);
  }

  private get records(): Records<Account> {
    return this.service.catalog.runtime.records.of(ACCOUNTS);
  }

  get(user: string): Promise<Account | undefined> {
    return this.records.get(user);
  }

  /** Undefined for a user whom `allow` does not admit. */
  scopesOf({ claims }: Identity): string[] | undefined {
    return allowedScopes(this.allow, claims);
  }

  /** Resolves to the key of the user's record. */
  async add(identity: Identity, grant: Grant): Promise<string> {
    const user = digest([this.site, identity.claims.iss, identity.claims.sub]);
    await this.records.withLock(user, async () => {
      const old = await this.latest(user);
      // Google gives a refresh token only at the first consent.
      const refreshToken = identity.refreshToken ?? old?.refreshToken;
      const others = (old?.grants ?? []).sort((a, b) => b.expires - a.expires).slice(0, MOST_GRANTS - 1);
      await this.save(user, { ...identity, refreshToken, grants: [grant, ...others] });
    });
    return user;
  }

  /** One at a time across replicas. What `work` changes is saved even when it rejects. */
  edit<Result>(user: string, work: (account: Account | undefined) => Promise<Result>): Promise<Result> {
    return this.records.withLock(user, async () => {
      const account = await this.latest(user);
      const [before, count] = [JSON.stringify(account), account?.grants.length];
      const spent = account?.refreshToken;
      try {
        return await work(account);
      } finally {
        if (account && JSON.stringify(account) !== before) await this.save(user, account, spent);
        if (account?.grants.length !== count) await this.endings.announce();
      }
    });
  }

  /** Inside `edit`: asks the provider and `allow` again, and ends every grant of a user whom either refuses. */
  async recheck(account: Account): Promise<boolean> {
    const isKnown = await this.provider.recheck(account);
    if (isKnown && this.scopesOf(account)) return true;
    account.grants = [];
    const why = isKnown ? '"allow" no longer admits them' : "their login at the provider has ended";
    this.service.catalog.runtime.log("info", `Logged a user out, since ${why}`, {
      caller: account.claims.sub,
    });
    return false;
  }

  private latest(user: string): Promise<Account | undefined> {
    return this.renewals.latest(user, this.service.catalog.runtime);
  }

  /** `spent` is the provider's refresh token as it was read. One that has replaced it outlasts a failing store. */
  private save(user: string, account: Account, spent = account.refreshToken): Promise<void> {
    const now = Date.now();
    const grants = account.grants.filter(({ expires }) => expires > now);
    if (grants.length === 0) return this.records.delete(user);
    const value = { ...account, grants };
    const lifeMs = Math.max(...grants.map(({ expires }) => expires)) - now;
    const { accessToken, refreshToken, expires } = account;
    if (refreshToken === spent) return this.records.set(user, value, lifeMs);
    // Only the tokens are saved late, so that a grant which another replica has ended meanwhile stays so.
    const merge = (stored: Account): Account => ({ ...stored, accessToken, refreshToken, expires });
    return this.renewals.save(
      user,
      { value, lifeMs, replaces: [spent], merge },
      this.service.catalog.runtime,
    );
  }
}
