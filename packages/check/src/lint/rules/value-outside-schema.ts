import { describeViolations, SchemaValidator } from "@mcpgen/core/languages";
import { within } from "@mcpgen/core/manifest";
import { type Fields, type Path, valueAt, valuesNamed } from "@mcpgen/core/support";
import type { Rule } from "../rule.js";
import { allSchemasOf, type PlacedSchema } from "../schemas.js";

/** The schema on its own, or undefined when its references would lead elsewhere once it is cut out. */
function standalone({ schema, root, inner }: PlacedSchema): Fields | undefined {
  if (inner.length === 0 || valuesNamed(schema, "$ref").length === 0) return schema;
  const { $defs = {}, definitions = {} } = root;
  const whole = { $defs, definitions, allOf: [schema] };
  const leadsElsewhere = (target: unknown): boolean =>
    typeof target === "string" && !/^#\/(\$defs|definitions)\//.test(target);
  return valuesNamed(whole, "$id").length > 0 || valuesNamed(whole, "$ref").some(leadsElsewhere)
    ? undefined
    : whole;
}

const itemsOf = (list: unknown, key: string, noun: string): [Path, string, unknown][] =>
  Array.isArray(list) ? list.map((value, index) => [[key, index], noun, value]) : [];

export const valueOutsideSchema: Rule = {
  id: "value-outside-schema",
  summary: "A default, example or choice that its own schema refuses.",
  *check({ operations }) {
    for (const operation of operations) {
      for (const placed of allSchemasOf(operation)) {
        const { schema } = placed;
        // A list under "complete" is published as examples, and is text whatever the type.
        const suggests = valueAt(operation.spec, [...placed.path.slice(2), "complete"]) === schema.examples;
        const values: [Path, string, unknown][] = [
          ...("default" in schema
            ? [[["default"], "The default", schema.default] as [Path, string, unknown]]
            : []),
          ...(suggests && schema.type !== "string"
            ? []
            : itemsOf(schema.examples, suggests ? "complete" : "examples", "The example")),
          ...itemsOf(schema.enum, "enum", "The choice"),
        ];
        const own = values.length > 0 && standalone(placed);
        if (!own) continue;
        const validator = new SchemaValidator(own);
        // Comparing each choice with every other would be quadratic.
        const { enum: _, ...rest } = own;
        const forChoices = schema.enum ? new SchemaValidator(rest) : validator;
        for (const [path, noun, value] of values) {
          const judge = path[0] === "enum" ? forChoices : validator;
          if (judge.accepts(value)) continue;
          const [problem = ""] = describeViolations(judge.violations(value), value, noun).split("\n", 1);
          const where = problem.includes(noun) ? "" : `${noun} does not fit: `;
          yield {
            ...within(placed, ...path),
            message: `${where}${problem.slice(2)} Change it, or the schema.`,
          };
        }
      }
    }
  },
};
