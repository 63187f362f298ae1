import { within } from "../../works.js";
import { hostsWhere } from "../hosts.js";
import type { Rule } from "../rule.js";

export const hostOutputSchema: Rule = {
  id: "host-output-schema",
  summary: "An output schema that a host refuses.",
  *check({ tools, options: { hosts } }) {
    const wantObject = hostsWhere(hosts, (host) => host.outputIsObject);
    const refuseDraft = hostsWhere(hosts, (host) => host.noDraft07Output);
    for (const tool of tools) {
      const schema = tool.spec.outputSchema;
      if (schema === undefined) continue;
      if (wantObject && schema.type !== "object") {
        const message = `An output schema whose root is not "type: object" is refused by ${wantObject}. Wrap the result in an object.`;
        yield { ...within(tool, "outputSchema", "type"), message };
      }
      if (refuseDraft && String(schema.$schema).includes("draft-07")) {
        const message = `An output schema that declares draft-07 is refused by ${refuseDraft}. Remove "$schema".`;
        yield { ...within(tool, "outputSchema", "$schema"), message };
      }
    }
  },
};
