import { basename, dirname, join, resolve } from "node:path";
import {
  bundle,
  dockerContext,
  gather,
  installCommand,
  isRegistryName,
  jsonFile,
  mcpb,
  nativePackagesOf,
  type OutputFile,
  programsOf,
  serverJson,
  slugOf,
  withoutSecretDefaults,
} from "@mcpgen/codegen/ship";
import { isFolder } from "@mcpgen/core/manifest";
import { quoteAll } from "@mcpgen/core/support";
import { UsageError } from "../../exit.js";
import { print, printable, printNote } from "../../print/output.js";
import { readChecked } from "./checked.js";
import type { PackOptions } from "./pack.js";
import { warn } from "./warn.js";
import { noteShipment, thisInstallation, writeFiles } from "./write.js";

const FORMATS_OF_OPTION = {
  include: ["bundle", "docker", "mcpb"],
  author: ["mcpb"],
  name: ["registry", "docker"],
  package: ["registry"],
};

function checkUsage(options: PackOptions): void {
  for (const [option, formats] of Object.entries(FORMATS_OF_OPTION)) {
    if (Object.hasOwn(options, option) && !formats.includes(options.format))
      throw new UsageError(`--${option} does nothing with --format ${options.format}. Remove it.`);
  }
  if (options.name !== undefined && !isRegistryName(options.name))
    throw new UsageError(`"${options.name}" is not a registry name. Write it like io.github.USER/SERVER.`);
}

/** A folder as -o gets the format's usual name inside it. */
function outputPath({ format, output }: PackOptions, slug: string): string {
  const usual = {
    bundle: `${slug}.mjs`,
    docker: `${slug}-docker`,
    mcpb: `${slug}.mcpb`,
    registry: "server.json",
  }[format];
  if (output === undefined) return usual;
  return format !== "docker" && (isFolder(output) || /[\\/]$/.test(output)) ? join(output, usual) : output;
}

export async function run(path: string, options: PackOptions): Promise<void> {
  checkUsage(options);
  const { format, include, author, name, force } = options;
  const { manifest } = readChecked(path);
  const output = outputPath(options, slugOf(manifest));
  const write = (file: OutputFile): Promise<void> =>
    writeFiles(dirname(output), new Map([[basename(output), file]]), force);

  if (format === "registry") {
    const publication = { name, packages: options.package, folder: dirname(output) };
    await write(jsonFile(serverJson(withoutSecretDefaults(manifest, warn), publication, warn)));
    return print(`Wrote ${output}`);
  }

  const installation = thisInstallation();
  const shipment = await gather(manifest, { include, output: resolve(output) });
  if (format === "docker") await writeFiles(output, await dockerContext(shipment, installation, name), force);
  else if (format === "mcpb") await write({ content: await mcpb(shipment, installation, author) });
  else await write({ content: await bundle(shipment, installation), executable: true });
  print(`Wrote ${output}`);
  noteShipment(shipment);

  const programs = programsOf(manifest).filter((program) => !program.startsWith("."));
  if (programs.length > 0)
    printNote(printable(`It runs ${quoteAll(programs, "and")}, which must be installed there.`));
  for (const driver of format === "bundle" ? nativePackagesOf(manifest, installation) : []) {
    warn(
      `${driver.nativeFor} needs a native driver, which one file cannot hold. Beside the bundle, run: ${installCommand([driver])}`,
    );
  }
}
