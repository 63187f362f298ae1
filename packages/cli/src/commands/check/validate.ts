import { plural } from "@mcpgen/core/support/words";
import { Option } from "commander";
import { EXIT } from "../../exit.js";
import { prettyDiagnostics } from "../../print/diagnostics.js";
import { print, printJson, printNote, stdoutStyle } from "../../print/output.js";
import { type DefineCommand, withExamples } from "../options.js";

export const validate: DefineCommand = (program) => {
  const command = program
    .command("validate")
    .description("report everything that would stop a manifest from serving")
    .argument("[paths...]", "manifests, or folders to search for them", ["."])
    .addOption(
      new Option("--format <format>", "how to print findings").choices(["pretty", "json"]).default("pretty"),
    )
    .action(async (paths: string[], { format }: { format: "pretty" | "json" }) => {
      const { readAll } = await import("./read-all.js");
      const readings = readAll(paths);
      const diagnostics = readings.flatMap((reading) => reading.diagnostics);
      if (format === "json") printJson(diagnostics);
      else if (diagnostics.length > 0) print(prettyDiagnostics(diagnostics, stdoutStyle));
      if (format === "pretty") {
        const found = diagnostics.length === 0 ? "No problems" : plural(diagnostics.length, "problem");
        printNote(`${found} in ${plural(readings.length, "manifest")}.`);
      }
      if (diagnostics.length > 0) process.exitCode = EXIT.failure;
    });
  withExamples(command, ["mcpgen validate", "mcpgen validate servers/ --format json"]);
};
