import type { Call } from "../../call/call.js";
import type { Connection } from "../../call/connections.js";
import type { Fields } from "../../support/values.js";
import { schemesIn } from "./index.js";
import type { Signature, Signer, SignerSite } from "./scheme.js";

/** Keeps a source's signer, and with it any tokens, for as long as a connection of that source would stay. */
class KeptSigner implements Connection {
  signer: Signer | Promise<Signer>;

  constructor(auth: Fields, site: SignerSite) {
    const [used] = schemesIn(auth);
    this.signer =
      used?.scheme.load().then(({ signerOf }) => {
        this.signer = signerOf(used.spec, site);
        return this.signer;
      }) ?? {};
  }

  close(): void {}
}

/** A promise only until the scheme has loaded. `key` is the signer's among the connections. */
export function signerFor(
  key: string,
  auth: Fields,
  site: SignerSite,
  { runtime }: Call,
): Signer | Promise<Signer> {
  return runtime.connections.get(key, () => new KeptSigner(auth, site)).signer;
}

/** Sends one request with a signature's headers, and once more when the scheme asks for that after a 401. */
export async function sendSigned<Reply extends { status: number }>(
  sign: () => Signature | Promise<Signature>,
  send: (headers: Signature["headers"]) => Promise<Reply>,
): Promise<Reply> {
  for (let tries = 1; ; tries++) {
    const signature = await sign();
    const reply = await send(signature.headers);
    if (reply.status !== 401 || !signature.refused() || tries === 2) return reply;
  }
}
