import type { Call } from "../call/call.js";

/** All that a request needs of a call. One that several calls share has a halt of its own. */
export type Sender = Pick<Call, "runtime" | "halt">;
