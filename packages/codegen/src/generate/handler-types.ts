import { isCode, type Manifest, outputSchemaOf, runsCode, type ToolSpec } from "@mcpgen/core/manifest";
import { Names, pascalCase } from "../source/names.js";
import { declareType, docComment } from "../source/type.js";
import { argumentsSchemaOf } from "./operation.js";

/** Marks the file as one that the next run may replace. */
export const TYPES_HEADER =
  "// Written by `mcpgen generate --types`. Run that again after changing the manifest.";

/** Declarations for the operations that have a handler, or undefined when none has. */
export function handlerTypes({ tools, resources, prompts }: Manifest): string | undefined {
  const stems = new Names();
  const names = new Names(["Handler"]);
  const blocks = Object.entries({ Tool: tools, Resource: resources, Prompt: prompts }).flatMap(
    ([noun, specs]) =>
      specs.flatMap((spec) => {
        if (!runsCode(spec)) return [];
        const stem = stems.claim(pascalCase(spec.name), noun);
        const [input, output] = [names.claim(`${stem}Input`), names.claim(`${stem}Output`)];
        // Anything after the handler reshapes its value, and then the output schema is not about it.
        const isFinal = isCode(spec) && spec.select === undefined && spec.returns === undefined;
        const outputSchema = (isFinal && outputSchemaOf(spec as ToolSpec)) || {};
        return [
          declareType(input, argumentsSchemaOf(spec), { names, withDefaults: true }),
          declareType(output, outputSchema, { names }),
          `${docComment(spec.description)}export type ${names.claim(`${stem}Handler`)} = Handler<${input}, ${output}>;`,
        ];
      }),
  );
  if (blocks.length === 0) return undefined;
  return `${[`${TYPES_HEADER}\nimport type { Handler } from "mcpgen";`, ...blocks].join("\n\n")}\n`;
}
