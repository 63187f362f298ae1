import { CHECK_COMMANDS } from "../commands/check/index.js";
import { RUN_COMMANDS } from "../commands/run/index.js";
import { SHIP_COMMANDS } from "../commands/ship/index.js";
import { runProgram } from "../program.js";
import { runAndExit } from "../run-and-exit.js";

void runAndExit(() =>
  runProgram({
    "Write and run:": RUN_COMMANDS,
    "Check:": CHECK_COMMANDS,
    "In and out:": SHIP_COMMANDS,
  }),
);
