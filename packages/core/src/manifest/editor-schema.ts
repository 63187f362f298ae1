import * as z from "zod";
import type { Fields } from "../support/values.js";
import { manifestSchema } from "./schema/manifest.js";

/** The manifest's JSON Schema for editors, from the definition that validates. */
export function editorSchema(): Fields {
  return z.toJSONSchema(manifestSchema, {
    io: "input",
    target: "draft-7",
    reused: "ref",
    override({ jsonSchema }) {
      if (jsonSchema.additionalProperties === false) jsonSchema.patternProperties = { "^x-": {} };
      // Text may be written as a number or a boolean.
      if (jsonSchema.type === "string" && !jsonSchema.enum && !jsonSchema.const && !jsonSchema.pattern) {
        Object.assign(jsonSchema, { type: ["string", "number", "boolean"] });
      }
    },
  });
}
