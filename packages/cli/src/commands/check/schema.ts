import { printJson } from "../../print/output.js";
import { type DefineCommand, withExamples } from "../options.js";

export const schema: DefineCommand = (program) => {
  const command = program
    .command("schema")
    .description("print the manifest's JSON Schema, for editors")
    .option("--include", "print the schema of a file that a manifest includes")
    .action(async ({ include }: { include?: boolean }) => {
      const { editorSchema } = await import("@mcpgen/core/manifest");
      printJson(editorSchema(include ? "include" : "manifest"));
    });
  withExamples(command, ["mcpgen schema > mcpgen.schema.json"]);
};
