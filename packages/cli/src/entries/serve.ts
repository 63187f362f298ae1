// `serve` is bundled by itself, so that no other command can add to the start of a server.
import { runServe } from "../commands/run/serve-run.js";
import { runAndExit } from "../run-and-exit.js";

const [manifest = ".", ...more] = process.argv.slice(3);

void runAndExit(async () => {
  // Hosts start most servers without a flag, and then there is nothing to parse.
  if (more.length === 0 && !manifest.startsWith("-")) return runServe(manifest, { logLevel: "info" });
  const [{ runProgram }, { serve }] = await Promise.all([
    import("../program.js"),
    import("../commands/run/serve.js"),
  ]);
  return runProgram({ "Commands:": [serve] });
});
