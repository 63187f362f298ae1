import { checkStandaloneWork } from "../../flow/check.js";
import type { Checker } from "../../spec/checker.js";
import { type Fields, isFields, valueAt } from "../../support/values.js";
import type { Names } from "../../template/check.js";
import type { FieldSpec } from "../schema/input.js";
import type { ToolSpec } from "../schema/operations.js";
import { namesIn, objectSchema } from "../schemas.js";
import { checkSchema } from "./json-schema.js";

type InputSpec = Pick<ToolSpec, "input" | "inputSchema">;

/** Returns the checker with the inputs' names in scope. */
export function checkInput(spec: InputSpec, checker: Checker): Checker {
  const { input = {}, inputSchema } = spec;
  checker.oneOf(spec, ["input", "inputSchema"]);
  checkFields(input, checker.at("input"));
  if (inputSchema) {
    checkSchema(inputSchema, (path) => checker.at("inputSchema", ...path), false);
    if (inputSchema.type !== "object") {
      checker
        .at("inputSchema", "type")
        .error("invalid-schema", 'MCP arguments are an object. Set "type: object" at the root.');
    }
  }
  const fromSchema = inputSchema ? namesIn(inputSchema) : [];
  const lost = checker.cutKeys.some((key) => key === "input" || key === "inputSchema");
  if (lost || fromSchema === "any") return checker.withVocabulary({ inputs: "any" });
  return checker.withVocabulary({
    inputs: [...Object.keys(input), ...checker.at("input").cutKeys, ...fromSchema],
    membersOf: (path) => membersOf(inputSchema ?? { properties: input }, path),
  });
}

export function checkOutput(spec: ToolSpec, checker: Checker): void {
  checker.oneOf(spec, ["output", "outputSchema"]);
  checkFields(spec.output ?? {}, checker.at("output"));
  for (const [name, field] of Object.entries(spec.output ?? {}))
    checker.at("output", name).ineffective<string>(field, "complete", "in an output");
  if (spec.outputSchema) checkSchema(spec.outputSchema, (path) => checker.at("outputSchema", ...path), false);
}

export function checkCompletions({ input = {} }: InputSpec, checker: Checker): void {
  for (const [name, { complete }] of Object.entries(input)) {
    if (complete === undefined || Array.isArray(complete)) continue;
    checkStandaloneWork(
      complete,
      checker.at("input", name, "complete").withData({ value: [] }),
      '"complete"',
    );
  }
}

function checkFields(fields: Readonly<Record<string, FieldSpec>>, checker: Checker): void {
  // Paths in the built schema start with "properties", which the manifest does not write.
  checkSchema(objectSchema(fields), (path) => checker.at(...path.slice(1)), true);
}

/** Only a schema with one plain type says for sure what a value of it holds. */
function membersOf(root: Fields, path: readonly string[]): Names {
  const schema = valueAt(
    root,
    path.flatMap((name) => ["properties", name]),
  );
  if (!isFields(schema)) return "any";
  if (schema.type === "string") return ["length"];
  if (["number", "integer", "boolean"].includes(String(schema.type))) return [];
  return schema.type === "object" && isFields(schema.properties) ? namesIn(schema) : "any";
}
