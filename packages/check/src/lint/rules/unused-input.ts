import { ALL } from "@mcpgen/core/languages";
import { type PlacedOperation, propertiesOf, runsCode, within } from "@mcpgen/core/manifest";
import { own } from "@mcpgen/core/support";
import { capitalize } from "../../capitalize.js";
import { argumentsOf } from "../../published.js";
import { lookalikesIn } from "../lookalikes.js";
import type { Finding, Rule } from "../rule.js";

function placeOf(operation: PlacedOperation, name: string): Omit<Finding, "message"> {
  const { spec } = operation;
  if (own(spec.input, name)) return { ...within(operation, "input", name), onKey: true };
  if (!("uri" in spec)) return { ...within(operation, "inputSchema", "properties", name), onKey: true };
  const start = spec.uri.indexOf(name, spec.uri.indexOf("{"));
  return { ...within(operation, "uri"), range: [start, start + name.length] };
}

export const unusedInput: Rule = {
  id: "unused-input",
  summary: "An input that nothing reads.",
  *check(subject) {
    for (const operation of subject.operations) {
      const used = subject.usedInputs(operation);
      const unused = Object.keys(propertiesOf(argumentsOf(operation))).filter((name) => !used.has(name));
      if (unused.length === 0 || used.has(ALL)) continue;
      if (runsCode(operation.spec)) continue;
      const lookalikes = subject.templatesOf(operation).flatMap((use) => lookalikesIn(use, subject));
      const miswritten = [...lookalikes.map(({ name }) => name), ...subject.wordsInKeys(operation)];
      for (const name of unused.filter((candidate) => !miswritten.includes(candidate))) {
        const message = `${capitalize(operation.label)} never uses its input "${name}". Write {{${name}}} where it belongs, or remove it.`;
        yield { ...placeOf(operation, name), message };
      }
    }
  },
};
