// A step's `cache`. It keeps what the step's effects were answered, and the step reads those answers afresh on each
// call. So `select`, paging, notes and `@response` come out as they would without it, whatever else they depend on.
import type { Call, Effect, Recall } from "../call/call.js";
import { userKey } from "../call/caller.js";
import { digest } from "../call/digest.js";
import { LONGEST_KEPT, Shared } from "../store/store.js";
import { fromLine, toLine } from "../support/json-line.js";
import { milliseconds } from "../support/units.js";
import type { Scope } from "../template/render.js";
import { differsByUser, holdsSecret } from "./cache-privacy.js";
import { type EndFetch, Fetches } from "./fetches.js";
import { actionsOf, type Step } from "./schema.js";
import type { Finished, RunWork } from "./steps.js";

/** An effect's result and the notes that came with it, by the effect's key. */
type Answers = Record<string, { result: unknown; notices: string[] }>;

/** What all runs of one step share. */
interface Policy {
  /** Stands for the action and the life, so that steps which differ in either share nothing. */
  version: string;
  lifeMs: number;
  fetches: Fetches;
  hasWarned: boolean;
}

function keyOf({ action, source: name, detail }: Effect, { runtime, peer }: Call): string {
  const source = runtime.sources.find((candidate) => candidate.name === name);
  const user = source && differsByUser(source, runtime) ? userKey(peer) : "";
  const definition = source && { ...source, definedIn: undefined };
  return digest([action, toLine(detail), definition, runtime.env, runtime.edition, user]);
}

/** One run of a step. Its entry goes by its first effect, and holds them all, so that pages are of one age. */
class CachedRun {
  private key: string | undefined;
  private kept: Answers = {};
  private readonly fresh: Answers = {};
  private isHit = false;
  private hasAsked = false;
  private endFetch: EndFetch | undefined;

  constructor(
    private readonly policy: Policy,
    private readonly call: Call,
  ) {}

  async through(work: RunWork, scope: Scope): Promise<Finished> {
    const { call } = this;
    const ask: Call["peer"]["ask"] = (request, key) => {
      this.hasAsked = true;
      this.endFetch?.(true);
      return call.peer.ask(request, key);
    };
    const own = call.withPeer({ ...call.peer, ask }).apart(this.recall);
    try {
      const finished = await work(own, scope);
      call.notices.push(...own.notices.filter((notice) => !call.notices.includes(notice)));
      if (!this.isHit && !this.hasAsked) await this.keep();
      return finished;
    } finally {
      this.endFetch?.(true);
    }
  }

  private readonly recall: Recall = async (effect, perform, call) => {
    const key = keyOf(effect, call);
    if (this.key === undefined) await this.open(`step:${digest([this.policy.version, key])}`);
    const known = this.kept[key];
    if (known) {
      // A second try of the same request is a real one.
      delete this.kept[key];
      call.notices.push(...known.notices);
      const answer = async (): Promise<unknown> => known.result;
      return call.runtime.intercept?.({ ...effect, isCached: true }, answer, call) ?? answer();
    }
    const before = call.notices.length;
    const result = await perform();
    this.fresh[key] = { result, notices: call.notices.slice(before) };
    return result;
  };

  /** Of equal runs at one time, the first fetches and the others wait to read what it keeps. */
  private async open(key: string): Promise<void> {
    const { call, policy } = this;
    this.key = key;
    const store = await Shared.of(call.runtime).store();
    // A subscription looks for changes, and the subscriber's next read must not get what was there before.
    if (call.peer.watch) return store.delete(key);
    this.endFetch = await policy.fetches.join(key, call.halt);
    const entry = await store.get(key);
    if (entry === undefined) return;
    this.kept = fromLine(entry) as Answers;
    this.isHit = true;
    this.endFetch?.(true);
  }

  private async keep(): Promise<void> {
    const { key, fresh, policy } = this;
    const { runtime, place } = this.call;
    const entry = toLine(fresh);
    if (key === undefined) return;
    // Masked, it would give later steps *** where the first call gave them the value.
    const obstacle =
      entry.length > LONGEST_KEPT
        ? "is too large"
        : holdsSecret(Object.values(fresh), runtime.secrets) && "holds a secret";
    if (!obstacle) return (await Shared.of(runtime).store()).set(key, entry, policy.lifeMs);
    runtime.log(
      policy.hasWarned ? "debug" : "warn",
      `An answer to ${place?.step} ${obstacle}, so it is not cached.`,
    );
    policy.hasWarned = true;
  }
}

export function compileCache(step: Step, work: RunWork): RunWork {
  const lifeMs = Math.ceil(milliseconds(step.cache as string));
  const version = digest([actionsOf(step).map(({ spec }) => spec), lifeMs]);
  const policy: Policy = { version, lifeMs, fetches: new Fetches(), hasWarned: false };
  return (call, scope) => new CachedRun(policy, call).through(work, scope);
}
