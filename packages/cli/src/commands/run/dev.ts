import { type DefineCommand, MANIFEST_HELP, withExamples, withRunOptions } from "../options.js";
import type { DevOptions } from "./dev-run.js";
import { parsePort } from "./serve.js";

export const dev: DefineCommand = (program) => {
  const command = program
    .command("dev")
    .description("try a manifest in the browser while you edit it")
    .argument("[manifest]", MANIFEST_HELP, ".")
    .option("--port <port>", "the port to listen on (default: 3100, or a free one)", parsePort)
    .option("--no-open", "do not open a browser");
  withRunOptions(command, "info").action(async (manifest: string, options: DevOptions) =>
    (await import("./dev-run.js")).runDev(manifest, options),
  );
  withExamples(command, ["mcpgen dev", "mcpgen dev manifest.yaml --port 8080 --no-open"]);
};
