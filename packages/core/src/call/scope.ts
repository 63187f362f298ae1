import { Failure } from "../support/failure.js";
import type { Fields } from "../support/values.js";
import type { Scope } from "../template/render.js";
import type { Peer, Runtime } from "./call.js";

/** The scope of templates that are the same for every call, such as a source's address. */
export function envScope({ env }: Pick<Runtime, "env">): Scope {
  return { input: {}, data: (name) => (name === "env" ? env : undefined) };
}

/** The scope that a call starts with. */
export function callScope(runtime: Runtime, peer: Peer, input: Fields): Scope {
  return {
    input,
    data(name) {
      if (name === "env") return runtime.env;
      if (name === "now" || name === "uuid") return peer.stamp()[name];
      if (name !== "caller") return undefined;
      if (peer.caller) return peer.caller;
      throw new Failure(
        'This operation needs an authenticated caller, and the connection has none. Serve it over HTTP with "auth", or try it with "mcpgen call --caller ID".',
      );
    },
  };
}
