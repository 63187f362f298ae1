import type { Site } from "../actions/action.js";
import type { Call, Outcome, Run } from "../call/call.js";
import { Failure } from "../support/failure.js";
import { extendScope, type Scope } from "../template/render.js";
import { compileSelect, type Select } from "../template/select.js";
import { compileStructure } from "../template/structure.js";
import { actionsOf, type Work } from "./schema.js";
import { compileSteps, type Finished, type RunWork, succeeded } from "./steps.js";

/** Compiles an action, its `select` and its `returns` into one function. */
export function compileWork(work: Work, site: Site, maySkip = false): RunWork {
  const act = work.steps
    ? compileSteps(work.steps, (step, skips) => compileWork(step, site, skips), maySkip)
    : compileAction(work, site);
  const select = work.select === undefined ? undefined : compileResultSelect(work.select);
  const returns = work.returns === undefined ? undefined : compileStructure(work.returns);
  return async (call, start) => {
    const acted = await act?.(call, start);
    const scope = acted?.scope ?? start;
    let outcome: Outcome = acted?.outcome ?? { value: undefined };
    if (select || returns) succeeded(outcome);
    if (select) outcome = { value: select(outcome.value, scope) };
    const result = outcome;
    const after: Scope = {
      input: scope.input,
      data: (name) => (name === "result" ? result.value : scope.data(name)),
    };
    if (returns) outcome = { value: returns(after) };
    const foundNothing =
      acted !== undefined && result.written === undefined && (result.value ?? null) === null;
    return { outcome, scope: returns ? extendScope(scope, { result: outcome.value }) : after, foundNothing };
  };
}

function compileAction(
  work: Work,
  site: Site,
): ((call: Call, scope: Scope) => Promise<Omit<Finished, "foundNothing">>) | undefined {
  const [chosen] = actionsOf(work);
  if (!chosen) return undefined;
  let run: Run | undefined;
  return async (call, scope) => {
    run ??= (await chosen.action.load()).compile(chosen.spec, site);
    return { outcome: await run(call, scope), scope };
  };
}

/** Only a function or a variable can make something of text, so any other expression would always give null. */
function compileResultSelect(expression: string): Select {
  const select = compileSelect(expression);
  const mayReadText = /[($]/.test(expression);
  return (value, scope) => {
    const selected = select(value, scope);
    if (selected !== null || typeof value !== "string") return selected;
    const isJson = /^\s*[[{]/.test(value);
    if (!isJson && (mayReadText || value.trim() === "")) return null;
    const fix = isJson ? 'Add "as: json" to the action.' : 'Read it as data with "as", or remove "select".';
    throw new Failure(`The result is text, so "select" finds nothing in it. ${fix}`);
  };
}
