// Each user's own account. `mcpgen login` or a connect link has stored its tokens.
import type { Call } from "../../../call/call.js";
import { ownerKey } from "../../../call/caller.js";
import { ConnectLinks } from "../../../call/invitation.js";
import { Failure, ofOneUser } from "../../../support/failure.js";
import { shellWord } from "../../../support/shell-word.js";
import { LOCAL_OWNER } from "../account.js";
import type { Signer, SignerSite } from "../scheme.js";
import { UserTokens } from "../user-tokens.js";
import { StoredAccounts } from "./accounts.js";
import type { OAuthSpec } from "./schema.js";
import { TOKEN_ENDPOINT } from "./token-endpoint.js";

/** The record is read again within this time, so that a logout or another replica's refresh is noticed. */
const REREAD_MS = 60_000;

class NotConnected extends Failure {}

export function signerOf(spec: OAuthSpec, site: SignerSite): Signer {
  const { source } = site;
  const accounts = new StoredAccounts(spec, site);
  const tokens = new UserTokens(TOKEN_ENDPOINT, async (owner, sender, refused) => {
    const account = await accounts.usable(owner, sender, refused);
    if (!account) throw new NotConnected("");
    return { value: account.accessToken, lifeMs: Math.min(account.renewAt - Date.now(), REREAD_MS) };
  });
  const unconnected = (fix: string): Failure =>
    ofOneUser(new Failure(`The user's account at "${source}" is not connected. ${fix}`));

  function invite(owner: string, { peer, runtime }: Call): Failure {
    if (owner === LOCAL_OWNER) {
      const { program } = runtime;
      const where = program ? "with the server's variables set" : "in the manifest's folder";
      return unconnected(
        `Ask them to run this in a terminal, ${where}, and then call again: ${program ?? "mcpgen"} login ${shellWord(source)}`,
      );
    }
    const url = peer.caller && ConnectLinks.of(runtime).linkFor?.(source, peer.caller);
    if (!url)
      return unconnected('Over HTTP that needs a caller who has logged in through "login" under "server".');
    const isConnected = async (): Promise<boolean> => (await accounts.find(owner, { runtime })) !== undefined;
    peer.invitations?.push({ source, url, isConnected });
    return unconnected(`Ask them to open this link, and then call again: ${url}`);
  }

  return {
    accounts,
    async sign(_, call) {
      const owner = call.peer.presented?.isLocal ? LOCAL_OWNER : ownerKey(call.peer.caller);
      if (owner === "") throw invite(owner, call);
      return tokens.signature(owner, call).catch((error: unknown) => {
        throw error instanceof NotConnected ? invite(owner, call) : error;
      });
    },
  };
}
