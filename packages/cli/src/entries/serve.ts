// `serve` is bundled by itself, so that no other command can add to the start of a server.
import { serve } from "../commands/run/serve.js";
import { runProgram } from "../program.js";

void runProgram({ "Commands:": [serve] });
