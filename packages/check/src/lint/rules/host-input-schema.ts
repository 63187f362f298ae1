import { show } from "@mcpgen/core/support/words";
import { headerFaults } from "../header-marks.js";
import { type Fault, faultsOnEitherSide, refusalsOf } from "../refusals.js";
import type { Rule } from "../rule.js";
import { combinatorOf, type PlacedSchema, schemasOf } from "../schemas.js";

const isPlainChoice = (choice: unknown): boolean =>
  typeof choice === "number" || (typeof choice === "string" && choice !== "");

function* faultsOf({ schema, inner }: PlacedSchema): Generator<Fault> {
  if (inner.length === 0) {
    const combinator = combinatorOf(schema);
    if (combinator)
      yield [
        [combinator],
        (host) => host.noRootCombinator,
        `"${combinator}" at the root of an input schema`,
        "List every property at the root, and say in the descriptions which go together.",
      ];
    else if (!("properties" in schema))
      yield [
        [],
        (host) => host.rootHasProperties,
        'An input schema without "properties"',
        'Add them, even as "properties: {}".',
      ];
    return;
  }
  if (inner.length === 2 && inner[0] === "properties") {
    const name = String(inner[1]);
    yield [
      [],
      (host) => host.propertyName?.test(name) === false,
      `The input name ${show(name)}`,
      "Use up to 64 letters, digits, _, . and -.",
    ];
  }
  if ([schema.type].flat().includes("array") && !("items" in schema))
    yield [
      ["type"],
      (host) => host.arraysHaveItems,
      'An array without "items"',
      'Add them, as in "items: { type: string }".',
    ];
  if (Array.isArray(schema.items))
    yield [["items"], (host) => host.noItemsList, 'A list under "items"', 'Write the list as "prefixItems".'];
  if (Array.isArray(schema.enum) && !schema.enum.every(isPlainChoice))
    yield [
      ["enum"],
      (host) => host.plainChoices,
      "A choice that is empty, or neither text nor a number,",
      "Remove it. For no choice, make the input optional.",
    ];
}

export const hostInputSchema: Rule = {
  id: "host-input-schema",
  summary: "An input schema that a host refuses.",
  *check({ tools, options: { hosts } }) {
    for (const tool of tools) {
      const headers = new Set<string>();
      for (const placed of schemasOf(tool, "input")) {
        const faults = [
          ...faultsOf(placed),
          ...faultsOnEitherSide(placed, "input"),
          ...headerFaults(placed, headers),
        ];
        yield* refusalsOf(placed, faults, hosts);
      }
    }
  },
};
