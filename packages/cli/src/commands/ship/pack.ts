import { Option } from "commander";
import { collect, type DefineCommand, MANIFEST_HELP, withExamples } from "../options.js";

const FORMATS = ["bundle", "docker", "mcpb", "registry"] as const;

export interface PackOptions {
  format: (typeof FORMATS)[number];
  output?: string;
  include?: string[];
  author?: string;
  name?: string;
  package?: string[];
  force?: boolean;
}

export const pack: DefineCommand = (program) => {
  const command = program
    .command("pack")
    .description("make something to ship")
    .argument("[manifest]", MANIFEST_HELP, ".")
    .addOption(new Option("--format <format>", "what to make").choices(FORMATS).default("bundle"))
    .option("-o, --output <path>", "the file, or for docker the folder")
    .option("--include <glob>", "also ship these files, from the manifest's folder (repeatable)", collect)
    .option("--author <name>", "mcpb: who hosts say it is from")
    .option("--name <name>", "registry, docker: the name in the MCP registry, such as io.github.USER/SERVER")
    .option("--package <ref>", "registry: a published image, or an .mcpb file's URL (repeatable)", collect)
    .option("--force", "overwrite files that exist")
    .action(async (manifest: string, options: PackOptions) =>
      (await import("./pack-formats.js")).run(manifest, options),
    );
  withExamples(command, [
    "mcpgen pack manifest.yaml --format bundle -o server.mjs",
    "mcpgen pack . --format docker -o image",
    "mcpgen pack . --format mcpb -o server.mcpb",
  ]);
};
