import { basename, resolve } from "node:path";
import type { Assembled, ServerDefinition } from "@mcpgen/codegen/runtime";
import { type Diagnostic, ManifestError } from "@mcpgen/core/manifest";
import { messageOf, shellWord } from "@mcpgen/core/support";
import { Command, CommanderError, Option } from "commander";
import { withRunOptions } from "../commands/options.js";
import { loginCommand, logoutCommand, SOURCE_HELP } from "../commands/run/login.js";
import { withServeOptions } from "../commands/run/serve.js";
import { runServe, type ServeOptions } from "../commands/run/serve-run.js";
import { CommandError, EXIT } from "../exit.js";
import { divertStdout, flushAndExit, printable, printNote, writeOut } from "../print/output.js";
import { endWorker } from "../worker/isolate.js";

const withoutManifest = (text: string): string => text.replace(" beside the manifest", "");

/** There is no YAML to point into: `file` is a key path of the definition, or an env file. */
function describe({ file, rule, message }: Diagnostic): string {
  return rule === "missing-env" ? withoutManifest(message) : `${file}: ${message}`;
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.usage;
  // A TypeError and its kin are mistakes in the code, which need their place.
  const text = error instanceof Error && error.name !== "Error" ? String(error.stack) : messageOf(error);
  const messages = error instanceof ManifestError ? error.diagnostics.map(describe) : [text];
  for (const message of messages) printNote(`error: ${printable(message)}`);
  return error instanceof CommandError ? error.exitCode : EXIT.failure;
}

/** What a user types to start this server with the same variables, from any folder. */
function programOf({ dotenv }: ServeOptions): string {
  const { bun, deno } = process.versions;
  const runner = bun ? ["bun"] : deno ? ["deno", "run", "-A"] : ["node"];
  const options = dotenv === undefined ? [] : ["--dotenv", resolve(dotenv)];
  return [...runner, resolve(process.argv[1] ?? ""), ...options].map(shellWord).join(" ");
}

export async function run(
  load: () => Promise<{ default: ServerDefinition }>,
  read: (definition: ServerDefinition) => Assembled,
  envFolder?: string,
): Promise<void> {
  const command = new Command(basename(process.argv[1] ?? "server"))
    .description("An MCP server.")
    .addOption(new Option("--stdio", "serve over stdio, which is the default").conflicts("http"))
    .configureOutput({ writeOut })
    .enablePositionalOptions()
    .exitOverride();
  const prepare = async <Options extends ServeOptions>(options: Options) => {
    divertStdout((text) => text);
    const definition = (await load()).default;
    const { reading, handlers } = read(definition);
    const { extend } = definition;
    return [reading, { ...options, envFolder, handlers, extend, program: programOf(options) }] as const;
  };
  withServeOptions(command).action(async (options: ServeOptions) => runServe(...(await prepare(options))));
  const accountCommands = { runLogin: loginCommand(command), runLogout: logoutCommand(command) };
  for (const name of ["runLogin", "runLogout"] as const) {
    withRunOptions(accountCommands[name])
      .argument("<source>", SOURCE_HELP)
      .action(async (source: string, own: ServeOptions) => {
        const [reading, options] = await prepare({ dotenv: command.opts().dotenv, ...own });
        await (await import("../commands/run/login-run.js"))[name](reading, source, options);
      });
  }
  for (const option of [command, ...command.commands].flatMap(({ options }) => options))
    option.description = withoutManifest(option.description);
  try {
    await command.parseAsync(process.argv, { from: "node" });
  } catch (error) {
    process.exitCode = exitCodeOf(error);
  }
  await endWorker();
  await flushAndExit();
}
