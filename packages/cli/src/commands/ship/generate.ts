import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { Manifest } from "@mcpgen/core/manifest";
import { shellWord } from "@mcpgen/core/support";
import { CommandError, UsageError } from "../../exit.js";
import { print, printNote } from "../../print/output.js";
import { collect, type DefineCommand, MANIFEST_HELP, withExamples } from "../options.js";

const TYPES_FILE = "mcpgen-types.d.ts";

interface Options {
  output?: string;
  types?: boolean;
  include?: string[];
  force?: boolean;
}

async function writeTypes(manifest: Manifest, { output, force }: Options): Promise<void> {
  const { handlerTypes, TYPES_HEADER } = await import("@mcpgen/codegen/ship");
  const { writeFiles } = await import("./write.js");
  const content = handlerTypes(manifest);
  if (content === undefined)
    throw new CommandError('No operation has a "handler", so there are no types to write. Add one first.');
  const place = output ?? relative(".", dirname(manifest.file));
  const path = /\.[cm]?ts$/.test(place) ? place : join(place, TYPES_FILE);
  const isOurs = existsSync(path) && readFileSync(path, "utf8").trimStart().startsWith(TYPES_HEADER);
  await writeFiles(dirname(path), new Map([[basename(path), { content }]]), force || isOurs);
  print(`Wrote ${path}`);
}

async function run(path: string, options: Options): Promise<void> {
  const { output, include, types, force } = options;
  if (types && include) throw new UsageError("--include does nothing with --types. Remove it.");
  const { readChecked } = await import("./checked.js");
  if (types) return writeTypes(readChecked(path).manifest, options);
  if (output === undefined) throw new UsageError("Name the project's folder with -o DIR.");
  const { gather } = await import("@mcpgen/codegen/ship");
  const { generateProject } = await import("@mcpgen/codegen/ship");
  const { noteShipment, thisInstallation, writeFiles } = await import("./write.js");
  const written = readChecked(path);
  const shipment = await gather(written.manifest, { include, output: resolve(output) });
  const { files, dotenv } = await generateProject(shipment, written, thisInstallation());
  await writeFiles(output, files, force);
  print(`Wrote ${output}`);
  noteShipment(shipment);
  if (shipment.manifest.env.length > 0)
    printNote(
      `Its variables come from the environment, or from ${join(output, dotenv)}. Yours were not copied.`,
    );
  const test = written.manifest.tests.length > 0 ? ["npm test"] : [];
  const steps = [`cd ${shellWord(output)}`, "npm install", ...test, "npm run build", "node dist/main.js"];
  printNote(`\nNext:\n  ${steps.join("\n  ")}`);
}

export const generate: DefineCommand = (program) => {
  const command = program
    .command("generate")
    .description("write the manifest as a TypeScript project on mcpgen's runtime, or the handlers' types")
    .argument("[manifest]", MANIFEST_HELP, ".")
    .option("-o, --output <dir>", "the project's folder")
    .option("--types", `write only the handlers' types, to ${TYPES_FILE} in -o or beside the manifest`)
    .option("--include <glob>", "also copy these files, from the manifest's folder (repeatable)", collect)
    .option("--force", "overwrite files that exist")
    .action(run);
  withExamples(command, ["mcpgen generate manifest.yaml -o server", "mcpgen generate --types"]);
};
