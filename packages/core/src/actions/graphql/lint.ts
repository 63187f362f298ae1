import { within } from "../../spec/spot.js";
import { type ActionLint, type Doubt, gapsInPath, needsValue, type Scene } from "../doubts.js";
import { NO_TEMPLATE, rangeOf } from "./check-query.js";
import { library } from "./library.js";
import { type GraphqlOperation, operationOf } from "./operation.js";
import type { GraphqlSpec } from "./schema.js";

const isMutation = (spec: GraphqlSpec): boolean => operationOf(spec)?.node.operation === "mutation";

function* optionalForRequired(
  { variables: given = {} }: GraphqlSpec,
  { variables }: GraphqlOperation,
  scene: Scene,
): Generator<Doubt> {
  for (const { name, node } of variables.filter(({ isRequired }) => isRequired)) {
    for (const gap of scene.gaps) {
      const isWhole =
        gap.path.at(-2) === "variables" && gap.path.at(-1) === name && gap.template.length === 1;
      if (gap.key === "variables" && isWhole) yield needsValue(gap, `the variable $${name}`);
    }
    if (Object.hasOwn(given, name) || !scene.optional.includes(name) || scene.steers(name)) continue;
    const message = `"${name}" is optional, but the variable $${name} needs a value, so the call fails without it. Require it, or give it a "default".`;
    yield { ...within(scene, "query"), range: rangeOf(node.variable), rule: "optional-input", message };
  }
}

/** Anywhere but in a string, a placeholder is a syntax error. */
function placeholdersInStrings({ document }: GraphqlOperation, scene: Scene): Doubt[] {
  const doubts: Doubt[] = [];
  library().visit(document, {
    StringValue({ loc }) {
      const found = loc && /\{\{\s*@?[\w.]+\s*\}\}/.exec(loc.source.body.slice(loc.start, loc.end));
      if (!loc || !found) return;
      const start = loc.start + found.index;
      const message = `${found[0]} is sent as it is. ${NO_TEMPLATE}`;
      doubts.push({
        ...within(scene, "query"),
        range: [start, start + found[0].length],
        rule: "foreign-placeholder",
        message,
      });
    },
  });
  return doubts;
}

export const actionLint: ActionLint<GraphqlSpec> = {
  *doubts(spec, scene) {
    for (const gap of gapsInPath(scene, "url")) yield needsValue(gap, "the URL's path");
    const operation = operationOf(spec);
    if (!operation) return;
    yield* optionalForRequired(spec, operation, scene);
    yield* placeholdersInStrings(operation, scene);
  },
  plainWrite: (spec) => (isMutation(spec) ? "sends a mutation" : undefined),
  neverRetried: (spec) =>
    isMutation(spec) ? { reason: "for a mutation, which is never repeated", fix: "Remove it." } : undefined,
  neverFallsBack: () => undefined,
  shownKeys: [],
};
