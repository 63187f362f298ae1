import type { Work } from "../../flow/schema.js";
import type { Catalog } from "../../operation/catalog.js";
import type { AnyOperation } from "../../server/scopes.js";
import { own } from "../../support/values.js";

function uses(action: "handler" | "file", work: Work | undefined): boolean {
  return work?.[action] !== undefined || (work?.steps ?? []).some((step) => uses(action, step));
}

function runsHandler({ spec, manifest }: AnyOperation): boolean {
  return uses("handler", spec) || uses("handler", spec.fallback ?? manifest.defaults.fallback);
}

/**
 * A session ties its client to one replica, so an older client gets one only where the server may
 * have to reach it: to ask it something, or to tell it that a resource has changed.
 */
export function needsSession(catalog: Catalog, capabilities: unknown): boolean {
  const mayChange = catalog.operations.some(
    (operation) =>
      operation.kind === "resource" &&
      ("poll" in operation.spec || uses("file", operation.spec) || runsHandler(operation)),
  );
  const canElicit = own(capabilities, "elicitation") !== undefined;
  const canAnswer = canElicit || (own(capabilities, "sampling") ?? own(capabilities, "roots")) !== undefined;
  const mayAsk = (operation: AnyOperation): boolean =>
    runsHandler(operation) ||
    (canElicit && Boolean(operation.policies().ask ?? operation.policies().confirm));
  return mayChange || (canAnswer && catalog.operations.some(mayAsk));
}
