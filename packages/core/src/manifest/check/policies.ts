import { checkStandaloneWork } from "../../flow/check.js";
import { hasAction, type Work } from "../../flow/schema.js";
import type { Checker } from "../../spec/checker.js";
import type { PolicySpec } from "../schema/policies.js";

export function checkFallback(fallback: Work, checker: Checker): void {
  checkStandaloneWork(fallback, checker, "The fallback");
}

export function checkPolicies(spec: Work & PolicySpec, checker: Checker): void {
  if (!hasAction(spec)) {
    checker.ineffective(spec, "retry", "without an action");
    checker.ineffective(spec, "fallback", "without an action");
  } else if (spec.fallback) {
    checkFallback(spec.fallback, checker.at("fallback"));
  }
}
