import { needsValue } from "@mcpgen/core/actions";
import { argumentsOf } from "../../published.js";
import { absencesIn, optionalIn } from "../absences.js";
import type { Rule } from "../rule.js";

export const optionalInput: Rule = {
  id: "optional-input",
  summary: "An optional input where the call fails, finds nothing or erases a field without a value.",
  *check(subject) {
    yield* subject.doubts("optional-input");
    for (const operation of subject.operations) {
      const optional = optionalIn(argumentsOf(operation));
      for (const use of subject.templatesOf(operation)) {
        for (const { name, range, failingHelper } of absencesIn(use, optional, subject))
          if (failingHelper) yield needsValue({ ...use, name, range }, `"${failingHelper}"`);
      }
    }
  },
};
