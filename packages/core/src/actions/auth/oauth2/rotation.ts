// A provider may replace a refresh token at each use, and revoke all its successors when it sees a spent one.
// So every process reads the latest under a lock, and stores the next before it uses anything.
import type { Runtime } from "../../../call/call.js";
import { Halt } from "../../../call/halt.js";
import type { RecordKind, Records } from "../../../call/records.js";
import { Renewals } from "../../../call/renewals.js";
import { type IssuedToken, RENEW_EARLY_MS } from "../token.js";
import { InvalidGrant, TOKEN_ENDPOINT, type TokenEndpoint } from "./token-endpoint.js";

const CHAINS: RecordKind = {
  name: "refresh-tokens",
  most: 1000,
  keyIsSecret: true,
  // Starting over would present the first token, which may be spent.
  unreadable:
    'The stored refresh token is damaged or sealed under another "stateKey". List that key after the new one, or get a new token and set it as "refreshToken".',
};
/** Longer than a call waits, since an answer that is given up takes the new token with it. */
const TIMEOUT_MS = 60_000;

interface Chain {
  refreshToken: string;
  /** Others use these too, since a refresh may revoke the access tokens before it. */
  access: { scope: string; value: string; expires: number }[];
  /** Written before `refreshToken` is sent, so it remains when the answer was lost. */
  isSent?: boolean;
}

export class Rotation {
  /** The access token last handed out, which has expired or was refused when the next is asked for. */
  private given: string | undefined;
  private readonly renewals: Renewals<Chain>;

  constructor(
    private readonly endpoint: TokenEndpoint,
    private readonly source: string,
    private readonly first: string,
    private readonly key: string,
  ) {
    this.renewals = new Renewals(CHAINS, `"${source}"`);
  }

  next(runtime: Runtime): Promise<IssuedToken> {
    const chains = runtime.records.of<Chain>(CHAINS);
    const scope = this.endpoint.scope({ runtime });
    return chains.withLock(this.key, async () => {
      const chain = (await this.renewals.latest(this.key, runtime)) ?? {
        refreshToken: this.first,
        access: [],
      };
      runtime.secrets.add(chain.refreshToken);
      const kept = chain.access.find((entry) => entry.scope === scope && entry.value !== this.given);
      const token =
        kept && kept.expires - Date.now() > RENEW_EARLY_MS
          ? { value: kept.value, lifeMs: kept.expires - Date.now() }
          : await this.refresh(chain, scope, chains, runtime);
      this.given = token.value;
      return token;
    });
  }

  private async refresh(
    chain: Chain,
    scope: string,
    chains: Records<Chain>,
    runtime: Runtime,
  ): Promise<IssuedToken> {
    // This also shows that the store can be written, before anything is spent.
    await chains.set(this.key, { ...chain, isSent: true }, Infinity);
    const halt = Halt.after(TIMEOUT_MS, `${TOKEN_ENDPOINT} did not answer. Try again later.`);
    const form = { grant_type: "refresh_token", refresh_token: chain.refreshToken, scope };
    const tokens = await this.endpoint.request(form, { runtime, halt }).catch(async (error: unknown) => {
      if (!(error instanceof InvalidGrant)) throw error;
      await chains.set(this.key, chain, Infinity).catch(() => {});
      const cause = chain.isSent
        ? "An earlier renewal ended without an answer, and may have spent it"
        : "It has expired, was revoked, or was spent by another program";
      error.message += `\nThe refresh token of the source "${this.source}" is not accepted. ${cause}. Get a new one, and set it as "refreshToken".`;
      throw error;
    });
    const expires = Math.min(Date.now() + tokens.lifeMs, Number.MAX_SAFE_INTEGER);
    const others = chain.access.filter((entry) => entry.scope !== scope && entry.expires > Date.now());
    const access = [...others, { scope, value: tokens.value, expires }];
    const value = { refreshToken: tokens.refreshToken ?? chain.refreshToken, access };
    const replaces = [chain.refreshToken, this.first, undefined];
    await this.renewals.save(this.key, { value, lifeMs: Infinity, replaces }, runtime);
    return tokens;
  }
}
