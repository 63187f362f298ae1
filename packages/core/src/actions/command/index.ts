import type { Action } from "../action.js";
import { checkCommand } from "./check.js";
import { commandMock } from "./mock.js";
import { type CommandSpec, commandSchema } from "./schema.js";

export const commandAction: Action<CommandSpec> = {
  schema: commandSchema,
  check: checkCommand,
  isReadOnly: () => false,
  facts: () => ({ files: [], programs: [{ run: ["run"], cwd: ["cwd"] }], endpoints: [], credentials: [] }),
  packages: [],
  retries: false,
  runsCode: false,
  isWatched: false,
  mock: commandMock,
  tracing: { isInternal: false },
  load: () => import("./run.js"),
  lint: () => import("./lint.js"),
  tooling: () => import("./tooling.js"),
};
