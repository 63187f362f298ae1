import { type DefineCommand, withExamples } from "../options.js";
import { formatOption, PATHS_HELP } from "./format.js";
import type { Options } from "./run-tests.js";

export const test: DefineCommand = (program) => {
  const command = program
    .command("test")
    .description("run the manifests' tests, with mocked upstreams and scratch copies")
    .argument("[paths...]", PATHS_HELP, ["."])
    .option("--live", "let what has no mock reach the real upstream")
    .option("--dotenv <file>", "read variables from this file, before .env beside the manifest")
    .addOption(formatOption(["pretty", "json", "junit", "github"]))
    .action(async (paths: string[], options: Options) =>
      (await import("./run-tests.js")).run(paths, options),
    );
  withExamples(command, ["mcpgen test", "mcpgen test servers/ --format junit > report.xml"]);
};
