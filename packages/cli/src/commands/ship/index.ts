import type { DefineCommand } from "../options.js";
import { generate } from "./generate.js";
import { importCommand } from "./import.js";
import { install, uninstall } from "./install.js";
import { pack } from "./pack.js";

export const SHIP_COMMANDS: readonly DefineCommand[] = [importCommand, generate, pack, install, uninstall];
