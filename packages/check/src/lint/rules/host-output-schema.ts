import { within } from "../../works.js";
import { hostsWhere } from "../hosts.js";
import { faultsOnEitherSide, refusalsOf } from "../refusals.js";
import type { Rule } from "../rule.js";
import { schemasOf } from "../schemas.js";

export const hostOutputSchema: Rule = {
  id: "host-output-schema",
  summary: "An output schema that a host refuses.",
  *check({ tools, options: { hosts } }) {
    const refusing = hostsWhere(hosts, (host) => host.noDraft07Output);
    for (const tool of tools) {
      for (const placed of schemasOf(tool, "output"))
        yield* refusalsOf(placed, [...faultsOnEitherSide(placed, "output")], hosts);
      if (!refusing || !String(tool.spec.outputSchema?.$schema).includes("draft-07")) continue;
      const message = `An output schema that declares draft-07 is refused by ${refusing}. Remove "$schema".`;
      yield { ...within(tool, "outputSchema", "$schema"), message };
    }
  },
};
