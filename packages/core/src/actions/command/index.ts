import type { Action } from "../action.js";
import { checkCommand } from "./check.js";
import { type CommandSpec, commandSchema } from "./schema.js";

export const commandAction: Action<CommandSpec> = {
  schema: commandSchema,
  check: checkCommand,
  isReadOnly: () => false,
  load: () => import("./run.js"),
};
