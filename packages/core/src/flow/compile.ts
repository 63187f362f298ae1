import type { Site } from "../actions/action.js";
import { keepDocument, withDocuments } from "../actions/formats/documents.js";
import type { ReadOutcome } from "../actions/read-as.js";
import type { Call, Outcome, Run } from "../call/call.js";
import type { RespondedOutcome } from "../call/response.js";
import { exactAt, settle } from "../support/long-integers.js";
import { merged } from "../support/values.js";
import { compileOrigin } from "../template/carry.js";
import { originKey } from "../template/origin.js";
import { extendScope, type Scope } from "../template/render.js";
import type { Select } from "../template/select.js";
import { selectExactly } from "../template/select-exactly.js";
import { compileExact } from "../template/structure.js";
import { compileForesight, compileSelectOrigin, namesCaller, ORIGINS } from "./claims.js";
import { previousIn } from "./previous.js";
import { noteRounding } from "./rounding.js";
import { actionsOf, type Work } from "./schema.js";
import { compileSteps, type Finished, type RunWork, succeeded } from "./steps.js";

const RESULT_ORIGIN = originKey("result");

/** Compiles an action, its `select` and its `returns` into one function. `isCarried` work is a step among claims. */
export function compileWork(work: Work, site: Site, maySkip = false, isCarried = false): RunWork {
  const hasClaims = isCarried || (work.steps !== undefined && namesCaller(work.steps));
  const act = work.steps
    ? compileSteps(work.steps, (step, skips) => compileWork(step, site, skips, hasClaims), maySkip)
    : compileAction(work, site);
  let select: Select | undefined;
  const returns = work.returns === undefined ? undefined : compileExact(work.returns);
  const selectOrigin = hasClaims && work.select !== undefined ? compileSelectOrigin(work.select) : undefined;
  const returnsOrigin = isCarried && returns ? compileOrigin(work.returns) : undefined;
  const foresee = hasClaims && !isCarried ? compileForesight(work.steps ?? []) : undefined;
  return async (call, start) => {
    foresee?.(start);
    if (work.select !== undefined)
      select ??= (await import("../template/select.js")).compileSelect(work.select);
    const acted = await act?.(call, start);
    const scope = acted?.scope ?? start;
    let outcome: Outcome = acted?.outcome ?? (select && previousIn(start)) ?? { value: undefined };
    if (select || returns) succeeded(outcome);
    let origin = hasClaims ? ORIGINS.get(outcome) : undefined;
    if (selectOrigin) origin = selectOrigin(origin, outcome.value, scope);
    if (select) outcome = selectExactly(select, exactAt(outcome, "value"), scope);
    const result: ReadOutcome = outcome;
    const after: Scope = {
      input: scope.input,
      data: (name) =>
        name === "result" ? exactAt(result, "value") : name === RESULT_ORIGIN ? origin : scope.data(name),
    };
    if (returns) outcome = settle({ value: returns(after) });
    if (acted && !work.steps)
      noteRounding(call, acted.outcome, outcome, outcome !== acted.outcome || call.place !== undefined);
    if (isCarried) ORIGINS.set(outcome, returnsOrigin ? returnsOrigin(after) : origin);
    const foundNothing =
      (acted ?? select) !== undefined &&
      (result.written ?? result.escaped) === undefined &&
      (result.value ?? null) === null;
    return { outcome, scope: returns ? extendScope(scope, { result: outcome.value }) : after, foundNothing };
  };
}

function compileAction(
  work: Work,
  site: Site,
): ((call: Call, scope: Scope) => Promise<Omit<Finished, "foundNothing">>) | undefined {
  const [chosen] = actionsOf(work);
  if (!chosen) return undefined;
  const bindsValues = chosen.action.bindsValues?.(chosen.spec) === true;
  let run: Run | undefined;
  return async (call, scope) => {
    run ??= (await chosen.action.load()).compile(chosen.spec, site);
    const outcome: ReadOutcome & RespondedOutcome = await run(
      call,
      merged(withDocuments(scope, call), { outbound: true, bindsValues }),
    );
    if (call.place && work.select === undefined && work.returns === undefined) keepDocument(call, outcome);
    for (const notice of outcome.notices ?? []) if (!call.notices.includes(notice)) call.notices.push(notice);
    return { outcome, scope: outcome.response ? extendScope(scope, { response: outcome.response }) : scope };
  };
}
