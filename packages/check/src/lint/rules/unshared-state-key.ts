import { policiesOf } from "@mcpgen/core/manifest";
import type { Rule } from "../rule.js";

export const unsharedStateKey: Rule = {
  id: "unshared-state-key",
  summary: "Replicas that cannot finish each other's questions.",
  *check({ manifest, operations, isSound }) {
    if (!isSound || manifest.server?.store === undefined || manifest.server.stateKey !== undefined) return;
    const asking = operations.find(({ spec }) => {
      const { confirm, ask } = policiesOf(spec, manifest);
      return confirm || ask;
    });
    if (asking === undefined) return;
    const message = `The ${asking.label} asks the user, and with replicas the answer may reach another one, which would refuse it. Add a "stateKey" that they share.`;
    yield { file: manifest.file, path: ["server", "store"], onKey: true, message };
  },
};
