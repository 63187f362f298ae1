import type { Command } from "commander";
import { UsageError } from "../../exit.js";
import { type DefineCommand, MANIFEST_HELP, withExamples, withRunOptions } from "../options.js";
import type { LoginOptions } from "./login-run.js";
import { parsePort } from "./serve.js";

export const SOURCE_HELP = "a source whose oauth2 has the grant authorization_code";

export const loginCommand = (program: Command): Command =>
  program
    .command("login")
    .description("connect your own account to a source, in a browser")
    .option("--port <port>", "the port of the redirect to 127.0.0.1 (default: a free one)", parsePort)
    .option("--no-open", "do not open a browser");

export const logoutCommand = (program: Command): Command =>
  program.command("logout").description("forget the account that login connected");

/** Commander cannot leave out an argument before a required one. */
function withSource(command: Command, run: "runLogin" | "runLogout"): Command {
  return withRunOptions(command)
    .usage("[options] [manifest] <source>")
    .argument("[manifest]", `${MANIFEST_HELP} (default: ".")`)
    .argument("[source]", SOURCE_HELP)
    .action(async (first: string | undefined, second: string | undefined, options: LoginOptions) => {
      if (first === undefined)
        throw new UsageError(`Name the source, as in: mcpgen ${command.name()} github`);
      const [manifest, source] = second === undefined ? [".", first] : [first, second];
      await (await import("./login-run.js"))[run](manifest, source, options);
    });
}

export const login: DefineCommand = (program) => {
  withExamples(withSource(loginCommand(program), "runLogin"), [
    "mcpgen login github",
    "mcpgen login manifest.yaml github --port 8400",
  ]);
};

export const logout: DefineCommand = (program) => {
  withExamples(withSource(logoutCommand(program), "runLogout"), ["mcpgen logout github"]);
};
