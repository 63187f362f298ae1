import type { Path } from "@mcpgen/core/support/values";
import { show } from "@mcpgen/core/support/words";
import { within } from "../../works.js";
import { type HostRules, hostsWhere } from "../hosts.js";
import type { Rule } from "../rule.js";
import { combinatorOf, type PlacedSchema, schemasOf } from "../schemas.js";

type Fault = [path: Path, applies: (host: HostRules) => unknown, what: string, fix: string];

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
  if (Array.isArray(schema.enum) && schema.enum.some((choice) => typeof choice !== "string" || choice === ""))
    yield [
      ["enum"],
      (host) => host.enumsAreText,
      "A choice that is empty or not text",
      'Use text, or for numbers "minimum" and "maximum".',
    ];
}

export const hostInputSchema: Rule = {
  id: "host-input-schema",
  summary: "An input schema that a host refuses.",
  *check({ tools, options: { hosts } }) {
    for (const placed of tools.flatMap((tool) => schemasOf(tool, "input"))) {
      for (const [path, applies, what, fix] of faultsOf(placed)) {
        const refusing = hostsWhere(hosts, applies);
        if (refusing)
          yield {
            ...within(placed, ...path),
            onKey: true,
            message: `${what} is refused by ${refusing}. ${fix}`,
          };
      }
    }
  },
};
