import type { DefineCommand } from "../options.js";
import { install, uninstall } from "./install.js";

export const SHIP_COMMANDS: readonly DefineCommand[] = [install, uninstall];
