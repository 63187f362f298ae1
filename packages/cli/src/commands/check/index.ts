import type { DefineCommand } from "../options.js";
import { lint } from "./lint.js";
import { test } from "./test.js";
import { validate } from "./validate.js";

export const CHECK_COMMANDS: readonly DefineCommand[] = [validate, lint, test];
