import { HOST_NAMES, type HostName } from "@mcpgen/check/lint";
import { Option } from "commander";
import { type DefineCommand, withExamples } from "../options.js";
import { DIAGNOSTIC_FORMATS, formatOption, PATHS_HELP } from "./format.js";
import type { ReportOptions } from "./report.js";

async function run(paths: string[], options: ReportOptions & { host?: HostName[] }): Promise<void> {
  const { loadLinter } = await import("@mcpgen/check/lint");
  const { RULES } = await import("@mcpgen/check/lint");
  const [{ readAll }, { report }, lintManifest] = await Promise.all([
    import("./read-all.js"),
    import("./report.js"),
    loadLinter(),
  ]);
  const found = readAll(
    paths,
    ({ diagnostics }) => diagnostics,
    (file) => lintManifest(file, { hosts: options.host }),
  );
  report(found, options, new Map(RULES.map(({ id, summary }) => [id, summary])));
}

export const lint: DefineCommand = (program) => {
  const command = program
    .command("lint")
    .description("validate, and warn of mistakes, leaks and what hosts refuse")
    .argument("[paths...]", PATHS_HELP, ["."])
    .option("--strict", "fail on warnings too")
    .addOption(
      new Option("--host <name...>", "check for these hosts only, and also for what they cut").choices(
        HOST_NAMES,
      ),
    )
    .addOption(formatOption(DIAGNOSTIC_FORMATS))
    .action(run);
  withExamples(command, [
    "mcpgen lint --strict",
    "mcpgen lint servers/ --host claude-code cursor",
    "mcpgen lint --format sarif > mcpgen.sarif",
  ]);
};
