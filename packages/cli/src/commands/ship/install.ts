import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Command, Option } from "commander";
import { CommandError } from "../../exit.js";
import type { ConfigChange, Target } from "../../hosts/install.js";
import { CLIENTS, SCOPES } from "../../hosts/names.js";
import { PACKAGE_ROOT } from "../../installation.js";
import { print, printNote } from "../../print/output.js";
import {
  type DefineCommand,
  MANIFEST_HELP,
  type SelectOptions,
  withChoiceOptions,
  withExamples,
} from "../options.js";
import { warn } from "./warn.js";

interface Options extends Target, SelectOptions {
  dotenv?: string;
  print?: boolean;
}

function serveFlags({ dotenv, only = [], exclude = [], toolset = [], search }: Options): string[] {
  if (dotenv !== undefined && !existsSync(dotenv))
    throw new CommandError(`There is no file "${dotenv}". Check the path after --dotenv.`);
  return [
    ...(dotenv === undefined ? [] : ["--dotenv", resolve(dotenv)]),
    ...only.flatMap((glob) => ["--only", glob]),
    ...exclude.flatMap((glob) => ["--exclude", glob]),
    ...toolset.flatMap((name) => ["--toolset", name]),
    ...(search ? ["--search"] : []),
  ];
}

function noteBackup({ backup }: ConfigChange): void {
  if (backup) printNote(`The previous settings are saved in ${backup}.`);
}

async function runInstall(path: string, options: Options): Promise<void> {
  const [{ readChecked }, hosts, { HOSTS, thisMachine }] = await Promise.all([
    import("./checked.js"),
    import("../../hosts/install.js"),
    import("../../hosts/locations.js"),
  ]);
  const { manifest } = readChecked(path);
  const { selectOperations } = await import("@mcpgen/core/serving");
  // A host would only say that the server did not start.
  selectOperations(manifest, options);
  const installation = {
    ...options,
    bin: join(PACKAGE_ROOT, "bin", "mcpgen.js"),
    flags: serveFlags(options),
  };
  const { title, trust } = HOSTS[options.client];
  let entry: unknown;
  if (options.print) {
    const shown = hosts.preview(manifest, installation, thisMachine());
    entry = shown.entry;
    print(shown.text);
    printNote(`This belongs in ${shown.path}.`);
  } else {
    const change = await hosts.install(manifest, installation, thisMachine());
    entry = change.entry;
    print(`${change.changed ? "Installed" : "Already installed:"} "${change.name}" in ${change.path}`);
    noteBackup(change);
    if (change.changed) printNote(`Restart ${title} to use it.`);
  }
  const toAllow = trust?.[options.scope];
  if (toAllow) printNote(toAllow);
  if (options.scope === "project")
    printNote("The entry holds this machine's paths, so each person on the project runs install once.");
  if (/[\\/](_npx|dlx)[\\/]/.test(PACKAGE_ROOT))
    warn("This mcpgen runs from a cache that may be cleared. Install it for good, then run install again.");
  for (const { name, header } of await hosts.unsetVariables(manifest, options.client, entry)) {
    const shell = process.env[name] ? ` It is set in this shell, which ${title} may not see.` : "";
    const outcome = header === undefined ? "The server will not start" : "Some calls will fail";
    warn(`${outcome} without ${name}.${shell} Set it in ${join(dirname(manifest.file), ".env")}.`);
  }
}

async function runUninstall(path: string, target: Target): Promise<void> {
  const [{ uninstall }, { HOSTS, thisMachine }] = await Promise.all([
    import("../../hosts/install.js"),
    import("../../hosts/locations.js"),
  ]);
  const changes = await uninstall(path, target, thisMachine());
  for (const change of changes) {
    print(`Removed "${change.name}" from ${change.path}`);
    noteBackup(change);
  }
  if (changes.length > 0) return;
  const what = target.name === undefined ? `that serves ${resolve(path)}` : `named "${target.name}"`;
  printNote(`${HOSTS[target.client].title} has no entry ${what} at ${target.scope} scope. Nothing changed.`);
}

function withTarget(command: Command): Command {
  return command
    .argument("[manifest]", MANIFEST_HELP, ".")
    .addOption(new Option("--client <name>", "the host").choices(CLIENTS).makeOptionMandatory())
    .addOption(
      new Option("--scope <scope>", "for you, or for the project in this folder")
        .choices(SCOPES)
        .default("user"),
    );
}

export const install: DefineCommand = (program) => {
  const command = withTarget(program.command("install").description("register a manifest with a host"))
    .option("--name <name>", "the entry's name, instead of the manifest's")
    .option("--dotenv <file>", "have the server read variables from this file");
  withChoiceOptions(command)
    .option("--print", "print the entry and write nothing")
    .option("--force", "replace another server of the same name")
    .action(runInstall);
  withExamples(command, [
    "mcpgen install --client claude-desktop",
    "mcpgen install manifest.yaml --client cursor --scope project",
  ]);
};

export const uninstall: DefineCommand = (program) => {
  const command = withTarget(program.command("uninstall").description("remove a manifest from a host"))
    .option("--name <name>", "remove the entry of this name, whichever manifest it serves")
    .option("--force", "with --name, remove it even if mcpgen does not serve it")
    .action(runUninstall);
  withExamples(command, ["mcpgen uninstall --client claude-desktop"]);
};
