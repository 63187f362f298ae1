// What the server and the process that runs its handlers say to each other, one line of JSON each.

import type { Carrier, Returned, SpanEdit } from "@mcpgen/core/actions";
import type { Caller, LocalModule, Stamp } from "@mcpgen/core/serving";
import type { Fields, Log } from "@mcpgen/core/support";
import type { InputRequest, LoggingLevel } from "@modelcontextprotocol/server";

/** Each direction has its own pipe, so that the worker's writes block, and are out before it loops or dies. */
export const PIPES = { toWorker: 3, toServer: 4, watchdog: 5 } as const;

/** For each kind of source: its handle's methods, and why a name is refused. */
export type SourceMenu = Record<
  string,
  { methods: string[]; names: string[]; ifUnnamed?: string; ifUnknown: string }
>;

/** Stands for the name in `ifUnknown`. */
export const ANY_NAME = "\0";

/** What is the same for every call of one handler. */
export interface Post {
  reference: string;
  dir: string;
  /** Its key among a bundle's handlers. */
  bundled?: string;
  /** Its version of the code, under hot reload. */
  version?: number;
  needsCompiler: boolean;
  env: Readonly<Record<string, string | undefined>>;
  sources: SourceMenu;
}

export interface RunMessage {
  type: "run";
  id: number;
  post: number;
  input: Fields;
  /** The members that `kept` names are null here. */
  steps?: Fields;
  kept?: [step: string, key: number][];
  item: unknown;
  caller: Caller | undefined;
  stamp: Stamp;
  msLeft: number;
  trace?: Carrier;
  /** A test must hear of a stray rejection before the result. */
  isWatched: boolean;
}

/** An error on its way. `origin` is the request that failed with it, which the server still knows. */
export interface Thrown {
  message: string;
  name?: string;
  stack?: string;
  isFailure?: boolean;
  fields?: Fields;
  origin?: number;
}

export interface Start {
  type: "start";
  /** The server's process id and arguments. */
  server: number;
  argv: string[];
  /** How many bytes the worker may grow by. */
  room: number;
  /** The top of a bundle's data. */
  top?: string;
  needsCompiler: boolean;
}

export type ToWorker =
  | Start
  | RunMessage
  | { type: "keep"; key: number; value: unknown }
  | { type: "version"; key: number; modules: [string, LocalModule][] }
  | { type: "forget"; keys: number[] }
  | { type: "answer"; request: number; value?: unknown; thrown?: Thrown }
  | { type: "abort"; id: number; reason: Thrown };

export interface SourceUse {
  kind: string;
  name: string | undefined;
  method: string;
  args: unknown[];
  trace?: Carrier;
  /** Once the handler has returned, the server needs these to stand in for its call. */
  late?: Pick<RunMessage, "post" | "input" | "caller" | "stamp">;
}

export interface Done {
  type: "done";
  id: number;
  returned?: Returned;
  thrown?: Thrown;
  /** The handler's signal must still abort if the rest of the call fails. */
  awaitsAbort: boolean;
}

export type ToServer =
  | { type: "ready" }
  | Done
  | { type: "aborted"; id: number }
  | { type: "source"; id: number; request: number; use: SourceUse }
  | { type: "ask"; id: number; request: number; question: InputRequest; key?: string }
  | { type: "progress"; id: number; args: [number, number?, string?] }
  | { type: "log"; id: number; level: LoggingLevel; data: unknown }
  | { type: "span"; id: number; edit: SpanEdit }
  | { type: "server-log"; id: number; args: Parameters<Log> }
  | { type: "print"; text: string }
  | { type: "uncaught"; thrown: Thrown };

/** Whose code is running: a call's id, its negative while its module loads, or one of these. */
export const NOBODY = 0;
export const MCPGEN = 0.5;

/** From the worker's second thread, which speaks when the first cannot. `ms` is 0 once the first is free again. */
export type Report = { type: "blocked"; by: number; ms: number } | { type: "memory"; bytes: number };
