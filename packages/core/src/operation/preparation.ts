// What an operation's templates and expressions need before they first run.
import type { Call } from "../call/call.js";
import type { Work } from "../flow/schema.js";
import { actionsIn } from "../flow/walk.js";
import { own } from "../support/values.js";
import { noticesData } from "../template/functions/function.js";
import { loadFunctions } from "../template/functions/load.js";
import { READS_XML } from "../template/lone.js";
import { extendScope, type Scope } from "../template/render.js";

/** Gives the scope in which a call's work runs. */
export type Equip = (scope: Scope, call: Call) => Scope;

/** `defaults` are the manifest's, whose fallback and questions the operation may inherit. */
export async function prepare(spec: Work, defaults: { fallback?: Work }): Promise<Equip> {
  const mayNote =
    (await loadFunctions([spec, defaults])) || JSON.stringify([spec, defaults]).includes("from_json");
  const readsXml = [spec, defaults.fallback ?? {}]
    .flatMap((work) => actionsIn(work))
    .some((action) => own(action.spec, "as") === "xml");
  if (!mayNote && !readsXml) return (scope) => scope;
  return (scope, call) => extendScope(scope, { ...noticesData(call.notices), [READS_XML]: readsXml });
}
