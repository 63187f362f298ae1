import type { Peer, Runtime } from "../call/call.js";
import { limitKey } from "../call/caller.js";
import { parseRate } from "../call/rate.js";
import type { Policies } from "../manifest/policies.js";
import { Shared } from "../store/store.js";
import { plural } from "../support/words.js";
import type { Scope } from "../template/render.js";
import { compileAsk, compileConfirm, spendConfirmation } from "./questions.js";
import { Refusal } from "./refusal.js";

/** Resolves to the scope that the work starts with, or rejects when the call may not run. */
export type Admit = (peer: Peer, scope: Scope) => Promise<Scope>;

/** What comes before the work: `ask`, `confirm`, then `rateLimit`, so that a call of several rounds counts once. */
export function compileAdmission(policies: Policies, label: string, runtime: Runtime): Admit | undefined {
  const { rateLimit } = policies;
  const ask = policies.ask && compileAsk(policies.ask, label);
  const confirm = policies.confirm && compileConfirm(policies.confirm, label);
  const rate = rateLimit && parseRate(rateLimit);
  if (!ask && !confirm && !rate) return undefined;
  return async (peer, start) => {
    const scope = ask ? await ask(peer, start) : start;
    if (confirm) await confirm(peer, scope);
    // A subscription's own reads are not the caller's calls.
    if (rate && !peer.watch) {
      const store = await Shared.of(runtime).store();
      const wait = await store.take(`${label}:${limitKey(peer.caller, peer.address)}`, rate);
      if (wait > 0)
        throw new Refusal(
          `The ${label} has a rate limit of ${rateLimit}. Try again in ${plural(wait, "second")}.`,
          "limited",
        );
    }
    if (confirm) await spendConfirmation(peer, runtime, label);
    return scope;
  };
}
