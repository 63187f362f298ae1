// All of the worker that loads at start. The rest waits for a handler's first call.
import { hosting } from "@mcpgen/core/actions";
import { lazy } from "@mcpgen/core/support";
import type { Supervisor, WorkerProgram } from "./server/supervisor.js";

let supervisor: Supervisor | undefined;

/** Has handlers run in a process of their own. */
export function isolateHandlers(program: WorkerProgram): void {
  hosting.load = lazy(async () => {
    supervisor = new (await import("./server/supervisor.js")).Supervisor(program);
    return supervisor.run;
  });
}

export const endWorker = async (): Promise<void> => supervisor?.close();
