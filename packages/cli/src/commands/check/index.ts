import type { DefineCommand } from "../options.js";
import { validate } from "./validate.js";

export const CHECK_COMMANDS: readonly DefineCommand[] = [validate];
