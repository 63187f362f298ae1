import { actionsIn, isTool, within } from "@mcpgen/core/manifest";
import type { Rule } from "../rule.js";

export const writeMarkedReadOnly: Rule = {
  id: "write-marked-read-only",
  summary: "A write that hosts would run without asking.",
  *check({ operations, kinds }) {
    for (const operation of operations) {
      const hints = isTool(operation) ? operation.spec.annotations : undefined;
      if (!hints?.readOnlyHint && operation.kind !== "resource") continue;
      const write = actionsIn(operation.spec)
        .map(({ action, spec }) => kinds.ofAction(action).plainWrite(spec, operation.spec.name))
        .find(Boolean);
      const reason = write ?? (hints?.destructiveHint && 'has "destructiveHint"');
      if (reason && hints) {
        const message = `The ${operation.label} ${reason}, and hosts run a read-only tool without asking. Remove "readOnlyHint".`;
        yield { ...within(operation, "annotations", "readOnlyHint"), onKey: true, message };
      } else if (reason) {
        const message = `The ${operation.label} ${reason}, and hosts read resources without asking. Make it a tool.`;
        yield { ...within(operation), onKey: true, message };
      }
    }
  },
};
