// Where a handler's code runs. That is this process, unless the program that owns the process says otherwise.
import type { Call } from "../../call/call.js";
import type { Scope } from "../../template/render.js";
import type { Site } from "../action.js";
import type { Returned } from "./returned.js";

/** One run of one handler. */
export interface HandlerJob {
  reference: string;
  site: Site;
  call: Call;
  scope: Scope;
}

/** Rejects with what the handler threw. It may leave a job to `runHere`. */
export type HandlerHost = (job: HandlerJob, runHere: () => Promise<Returned>) => Promise<Returned>;

/** One for the process, as the state of modules is. The library sets none. */
export const hosting: { load?: () => Promise<HandlerHost> } = {};
