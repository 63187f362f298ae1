import { propertiesOf, within } from "@mcpgen/core/manifest";
import { suggest } from "@mcpgen/core/support";
import type { Rule } from "../rule.js";
import { allSchemasOf } from "../schemas.js";

const BOUNDS = [
  ["minimum", "maximum"],
  ["minimum", "exclusiveMaximum"],
  ["exclusiveMinimum", "maximum"],
  ["exclusiveMinimum", "exclusiveMaximum"],
  ["minLength", "maxLength"],
  ["minItems", "maxItems"],
  ["minProperties", "maxProperties"],
] as const;

export const impossibleSchema: Rule = {
  id: "impossible-schema",
  summary: "A schema that no value can fit.",
  *check({ operations }) {
    for (const placed of operations.flatMap(allSchemasOf)) {
      const { schema } = placed;
      for (const [least, most] of BOUNDS) {
        const room = Number(schema[most]) - Number(schema[least]);
        const isOpen = least.startsWith("exclusive") || most.startsWith("exclusive");
        if (!(room < 0 || (room === 0 && isOpen))) continue;
        const message = `"${least}" is ${schema[least]} and "${most}" is ${schema[most]}, so no value fits. Swap or change them.`;
        yield { ...within(placed, least), message };
      }
      if (Array.isArray(schema.enum) && schema.enum.length === 0)
        yield { ...within(placed, "enum"), message: '"enum" is empty, so no value fits. List the choices.' };
      if (
        schema.additionalProperties !== false ||
        schema.patternProperties ||
        !Array.isArray(schema.required)
      )
        continue;
      const properties = propertiesOf(schema);
      for (const [index, name] of schema.required.entries()) {
        if (Object.hasOwn(properties, name)) continue;
        const fix = suggest(name, Object.keys(properties), 'Add it to "properties".');
        const message = `"${name}" is required, but "additionalProperties: false" forbids it. ${fix}`;
        yield { ...within(placed, "required", index), message };
      }
    }
  },
};
