import { type DefineCommand, withExamples } from "../options.js";
import { DIAGNOSTIC_FORMATS, formatOption, PATHS_HELP } from "./format.js";
import type { ReportOptions } from "./report.js";

export const validate: DefineCommand = (program) => {
  const command = program
    .command("validate")
    .description("report everything that would stop a manifest from serving")
    .argument("[paths...]", PATHS_HELP, ["."])
    .addOption(formatOption(DIAGNOSTIC_FORMATS))
    .action(async (paths: string[], options: ReportOptions) => {
      const [{ readAll }, { report }] = await Promise.all([import("./read-all.js"), import("./report.js")]);
      report(
        readAll(paths, ({ diagnostics }) => diagnostics),
        options,
      );
    });
  withExamples(command, ["mcpgen validate", "mcpgen validate servers/ --format json"]);
};
