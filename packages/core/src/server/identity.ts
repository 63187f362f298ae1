// Who sent a request, in the SDK's terms and in the manifest's.
import type { AuthInfo, ServerContext } from "@modelcontextprotocol/server";
import type { Caller } from "../api/handler.js";

/** An HTTP client that no token names. */
class Stranger implements AuthInfo {
  readonly token = "";
  readonly clientId = "";
  readonly scopes = [];

  constructor(readonly address: string | undefined) {}
}

/** The token itself is left out, so that nothing after authentication can send it on. */
export function authInfoOf(caller: Caller | undefined, address: string | undefined): AuthInfo {
  if (!caller) return new Stranger(address);
  return { token: "", clientId: caller.id, scopes: [...caller.scopes], extra: caller.claims };
}

export function callerOf({ http }: ServerContext): Caller | undefined {
  const auth = http?.authInfo;
  if (!auth || auth instanceof Stranger) return undefined;
  const claims = auth.extra ?? {};
  return { id: typeof claims.sub === "string" ? claims.sub : auth.clientId, scopes: auth.scopes, claims };
}

export function addressOf({ http }: ServerContext): string | undefined {
  return http?.authInfo instanceof Stranger ? http.authInfo.address : undefined;
}
