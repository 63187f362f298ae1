import { type FileEdit, withEdit } from "../actions/file/holds.js";
import type { Call, Outcome, Peer, StepPosition } from "../call/call.js";
import { Failure } from "../support/failure.js";
import { exactAt, keepIntegers, settle } from "../support/long-integers.js";
import { type Fields, isAbsent, lazy } from "../support/values.js";
import { show } from "../support/words.js";
import { ofList } from "../template/carry.js";
import { asList, READS_XML } from "../template/lone.js";
import { MissingClaim, memberOrigin, type Origin, originKey } from "../template/origin.js";
import { gather, ITEM_PLACE, placeAmong } from "../template/places.js";
import { extendScope, type Scope } from "../template/render.js";
import { compileStructure, compileText } from "../template/structure.js";
import { adviceOn, isUnparsed, kindOf } from "../template/unparsed.js";
import { compileCondition, compileItemsOrigin, ORIGINS } from "./claims.js";
import { changesFile, fileActionsIn } from "./file-steps.js";
import { withPrevious } from "./previous.js";
import { hasAction, type Step } from "./schema.js";
import { hasResponse } from "./walk.js";

const ITEMS_AT_ONCE = 4;
/** For defining a member where assigning would lose one called `__proto__`. */
const PLAIN_MEMBER = { enumerable: true, writable: true, configurable: true };

export interface Finished {
  outcome: Outcome;
  /** The scope with `@result` and `@steps`, for what is returned. */
  scope: Scope;
  /** There was an action, and after `select` its result was null. */
  foundNothing: boolean;
}

export type RunWork = (call: Call, scope: Scope) => Promise<Finished>;

interface Stepped {
  /** Absent when the step failed and was skipped. */
  outcome?: Outcome;
  /** `@response` after it. */
  response: unknown;
}

/** Undefined when the step did not run. */
type RunStep = (call: Call, scope: Scope, label: string) => Promise<Stepped | undefined>;

/** `maySkip` says that a step around these has `onError: skip`, so the call may outlive their failure. */
export function compileSteps(
  steps: readonly Step[],
  compileWork: (step: Step, maySkip: boolean) => RunWork,
  maySkip: boolean,
): (call: Call, scope: Scope) => Promise<{ outcome: Outcome; scope: Scope }> {
  const compiled = steps.map((step, index) => {
    const once = compileOnce(step, withPolicy(step, compileWork(step, maySkip || step.onError === "skip")));
    const label = `step ${step.id === undefined ? index + 1 : `"${step.id}"`}`;
    const atOnce = step.concurrency ?? (changesFile(step) ? 1 : ITEMS_AT_ONCE);
    return {
      id: step.id,
      label,
      readsPrevious: step.select !== undefined && !hasAction(step),
      run: step.each === undefined ? once : compileEach(step, once, maySkip, atOnce),
      writes: fileActionsIn([step], "read").length > 0 ? fileActionsIn(steps.slice(index + 1), "write") : [],
    };
  });
  return async (call, outer) => {
    const earlier = outer.data("steps") as Fields | undefined;
    const results: Fields = keepIntegers(earlier, { ...earlier });
    const origins = { members: { ...(outer.data(originKey("steps")) as Origin | undefined)?.members } };
    const known = { steps: results, [originKey("steps")]: origins, response: outer.data("response") };
    const scope = extendScope(outer, known);
    let last: Outcome = { value: null };
    const releases: FileEdit["releases"] = [];
    try {
      for (const [index, { id, label, readsPrevious, run, writes }] of compiled.entries()) {
        call.halt.throwIfStopped();
        const seen = writes.length > 0 ? withEdit(scope, { writes, releases }) : scope;
        const stepped = await run(
          shareOfProgress(call, index, compiled.length, placeOf(label, call.place)),
          readsPrevious ? withPrevious(seen, last) : seen,
          label,
        );
        call.peer.progress(index + 1, compiled.length, `Finished ${label}`);
        if (stepped) known.response = stepped.response;
        const outcome = stepped?.outcome;
        if (outcome === undefined) continue;
        last = outcome;
        if (id === undefined) continue;
        origins.members = { ...origins.members, [id]: ORIGINS.get(outcome) };
        settle(Object.defineProperty(results, id, { ...PLAIN_MEMBER, value: exactAt(outcome, "value") }));
      }
    } finally {
      for (const release of releases) release();
    }
    return { outcome: last, scope };
  };
}

/** A handler may return a tool's error instead of throwing it. Nothing may build on that as on a result. */
export function succeeded(outcome: Outcome): Outcome {
  if (outcome.mcp?.isError !== true) return outcome;
  const texts = (outcome.mcp.content as Fields[]).flatMap(({ text }) => text ?? []);
  throw new Failure(texts.join("\n") || "The handler failed without a message.");
}

/** Inside an item of `each`, the item is what a reply names. */
function placeOf(label: string, outer: StepPosition | undefined): StepPosition {
  if (outer?.item !== undefined) return outer;
  return { step: outer ? `${label} of ${outer.step}` : label };
}

/** Maps the progress inside one of `count` parts onto the whole, so that it only ever rises. */
function shareOfProgress(call: Call, index: number, count: number, place: StepPosition): Call {
  const progress = (done: number, total?: number, message?: string): void =>
    call.peer.progress(index + Math.min(1, done / (total || done + 1)), count, message);
  return call.withPeer({ ...call.peer, progress }, place);
}

/** Puts the work under the step's `until` or `cache`, whose code loads on first use. */
function withPolicy(step: Step, work: RunWork): RunWork {
  if (step.until === undefined && step.cache === undefined) return work;
  const load = lazy(async () =>
    step.until === undefined
      ? (await import("./step-cache.js")).compileCache(step, work)
      : (await import("./until.js")).compileUntil(step, work),
  );
  return async (call, scope) => (await load())(call, scope);
}

function compileOnce(step: Step, work: RunWork): RunStep {
  const wanted = compileCondition(step.if ?? true, step.fail !== undefined);
  const unwanted = compileCondition(step.unless ?? false, step.fail === undefined);
  const fail = step.fail === undefined ? undefined : compileText(step.fail);
  return async (call, scope, label) => {
    try {
      if (!wanted(scope) || unwanted(scope)) return undefined;
      if (fail) throw new Failure(fail(scope), "not-found");
      const finished = await work(call, scope);
      return { outcome: succeeded(finished.outcome), response: finished.scope.data("response") };
    } catch (error) {
      if (error instanceof MissingClaim) throw error;
      if (step.onError !== "skip" || !(error instanceof Failure) || call.signal.aborted) throw error;
      call.notices.push(`Skipped ${label}: ${error.message}`);
      // An earlier step's reply must not pass for this one's.
      return { response: hasResponse(step) ? error.response : scope.data("response") };
    }
  };
}

function compileEach(step: Step, once: RunStep, maySkip: boolean, atOnce: number): RunStep {
  const { each } = step;
  const originOf = compileItemsOrigin(step);
  const renderItems = compileStructure(typeof each === "string" ? each.trim() : each);
  return async (call, scope, label) => {
    const rendered = renderItems(scope);
    const origin = originOf(scope, rendered);
    const items: unknown = isAbsent(rendered) ? [] : asList(rendered, scope);
    if (!Array.isArray(items)) throw notAList(items, label);
    const done: (Stepped | undefined)[] = [];
    let [started, finished, waited, failed] = [0, 0, 0, false];
    // Of an item's own progress, only that of `until` is told: nothing else may happen for long.
    const progress: Peer["progress"] = (_tries, total = 1, message) => {
      if (step.until === undefined) return;
      waited += (1 - waited) / total;
      call.peer.progress(finished + waited, items.length, message);
    };
    const peer = { ...call.peer, progress };
    const work = async (): Promise<void> => {
      while (started < items.length && !failed) {
        call.halt.throwIfStopped();
        const index = started++;
        try {
          done[index] = await once(
            call.withPeer(peer, { step: label, item: index + 1, ...call.place }),
            extendScope(scope, {
              item: exactAt(items, index),
              [ITEM_PLACE]: placeAmong(items, items[index]),
              [originKey("item")]: memberOrigin(origin, String(index)),
            }),
            `item ${index + 1} of ${label}`,
          );
        } catch (error) {
          failed = true;
          throw error;
        }
        waited = 0;
        call.peer.progress(++finished, items.length);
      }
    };
    const workers = Array.from({ length: Math.min(atOnce, items.length) }, work);
    // A failure that ends the call aborts the other items. One that is skipped must not leave them running.
    if (maySkip) await Promise.allSettled(workers);
    await Promise.all(workers);
    const kept = done.flatMap((stepped) => stepped?.outcome ?? []);
    const place = scope.data(READS_XML) ? "result" : undefined;
    const all = { value: settle(gather(kept.map((outcome) => [exactAt(outcome, "value") ?? null, place]))) };
    ORIGINS.set(all, ofList(kept.map((outcome) => ORIGINS.get(outcome))));
    return {
      outcome: all,
      response: (done.findLast(Boolean) ?? { response: scope.data("response") }).response,
    };
  };
}

function notAList(value: unknown, label: string): Failure {
  const isDocument = isUnparsed(value) && (typeof value !== "string" || /^\s*[[{<]|\n/.test(value));
  const got = isDocument ? `${kindOf(value)}. ${adviceOn(value, true)}` : `${show(value)}.`;
  return new Failure(`"each" of ${label} needs a list but got ${got}`);
}
