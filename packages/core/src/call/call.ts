// The contract between an operation and the actions that it runs.
import type { InputRequest, LoggingLevel } from "@modelcontextprotocol/server";
import type { Caller, Handler } from "../api/handler.js";
import type { Source } from "../spec/source.js";
import type { Wrote } from "../support/failure.js";
import type { Log } from "../support/log.js";
import type { Fields } from "../support/values.js";
import type { Scope } from "../template/render.js";
import type { Cancellation } from "./cancellation.js";
import type { Connections } from "./connections.js";
import type { Halt } from "./halt.js";
import type { Invitation } from "./invitation.js";
import type { HeaderVariable, Presented } from "./presented.js";
import type { RecordStore } from "./records.js";
import type { Secrets } from "./secrets.js";
import type { Writes } from "./writes.js";

/** One contact with the outside: a request, a query, a command, a file access or a handler run. */
export interface Effect {
  /** The key of the action that causes it. */
  action: string;
  source?: string;
  writes: boolean;
  /** One line, such as `GET https://example.com/items`. */
  summary: string;
  /** The rest of what would be sent. It may hold secrets. */
  detail: Fields;
  /** How a reply names a write, where `summary` says more than a caller may know. */
  brief?: string;
  /** The tries of one write share this. */
  tryOf?: object;
  /** What it does cannot be seen, as with a handler or a program. It is taken for a write in a tool, and only there. */
  isOpaque?: boolean;
  /** It goes to another host than its source's own, so it says nothing of the source's health. */
  isElsewhere?: boolean;
  /** A step's cache answers it, so only an interceptor sees it. */
  isCached?: boolean;
  /** For a result that can itself report a failure, such as a status or an exit code. */
  judge?(result: unknown): Verdict;
  /** Asked when the call stops while this runs. True when none of it will last, as before a request or a COMMIT is sent. */
  isUndoable?(): boolean;
  /** Asked when it fails. True when mcpgen itself kept it waiting, so that the failure says nothing of its source. */
  wasHeldUp?(): boolean;
}

export interface Verdict {
  wrote: Wrote;
  /** Why the source counts as failing. */
  fault?: string;
  /** It looks like a failure, but the author takes it for a result. */
  isExpected?: boolean;
}

/** Where in a call's steps an effect stands. `item` counts from 1. */
export interface StepPosition {
  step: string;
  item?: number;
}

/** Stands between actions and the outside, to watch, replace or stop each effect. */
export type Interceptor = (effect: Effect, perform: () => Promise<unknown>, call: Call) => Promise<unknown>;

/** May answer for an effect from a cache, so that it never takes place. */
export type Recall = Interceptor;

/** What all calls of one loaded manifest share. */
export interface Runtime {
  /** Declared variables only, and none with `header`. */
  env: Readonly<Record<string, string | undefined>>;
  headerVariables?: readonly HeaderVariable[];
  sources: readonly Source[];
  handlers: Readonly<Record<string, Handler<never>>>;
  secrets: Secrets;
  connections: Connections;
  records: RecordStore;
  log: Log;
  intercept?: Interceptor;
  /** Nothing real is contacted, so there is nothing to wait for. */
  isRehearsal?: boolean;
  /** The command that starts a bundle or a generated project, whose user may have no mcpgen to run. */
  program?: string;
  /** Set on a call's runtime, which is a view of this one whose `secrets` and `log` also mask its caller's. */
  common?: Runtime;
  /** In a test: the scratch copy of a real path that an action changes without a source. */
  relocate?: (real: string) => string;
  /** Under hot reload: tells this version from others, so that it gets none of their cached replies. */
  edition?: string;
  /** Under hot reload: loads a handler module as it was when this version was read. */
  importModule?(path: string): Promise<Fields>;
}

/** The client's side of one request, whatever its protocol revision. */
export interface Peer {
  /** Aborts when the client cancels or goes away. */
  signal: Cancellation;
  caller?: Caller;
  /** Without it the request has no header variables, and no local user's either. */
  presented?: Presented;
  /** The masking of this request, across all its attempts. */
  secrets?: Secrets;
  /** Collects the accounts that the request needs and its user has not connected. */
  invitations?: Invitation[];
  /** The network address of an HTTP client that has no identity. */
  address?: string;
  /** Names the signed state that this round of a call continues from. */
  resumedFrom?: string;
  /** The W3C trace context that the request's `_meta` carries. */
  trace?: Readonly<Record<string, string>>;
  /** Hears when the reply is not the operation's own fresh work. */
  answeredBy?(origin: "cache" | "fallback"): void;
  /** `@now` and `@uuid`, which hold across the rounds of one call. */
  stamp(): Stamp;
  progress(progress: number, total?: number, message?: string): void;
  log(level: LoggingLevel, data: unknown): void;
  /** Asks the client. Where that ends the round, it rejects with an Interruption. */
  ask(request: InputRequest, key?: string): Promise<unknown>;
  /** Set while a subscription reads: hears of each folder whose changes matter. */
  watch?(folder: string): void;
  /** Set on a call that is to become a task. `start` gets the answers to `ask` once the call is admitted, and rejects. */
  handOver?: { checkRoom(peer: Peer): Promise<void>; start(peer: Peer, answers: unknown): Promise<never> };
  /** Set while a task does its work. Its call was admitted before, and waits where it is for an answer. */
  task?: { answers: unknown; track(writes: Writes): void };
}

export interface Stamp {
  now: string;
  uuid: string;
}

/** One attempt at an operation, under one deadline. */
export interface Call {
  runtime: Runtime;
  peer: Peer;
  /** Stops on timeout, cancellation and shutdown. */
  halt: Halt;
  /** `halt` as an AbortSignal. */
  readonly signal: AbortSignal;
  /** Extra tries that an idempotent request may make. */
  retries: number;
  /** Sentences that the reply adds after its result, such as "stopped after 10 pages". */
  notices: string[];
  place?: StepPosition;
  /** The same call, with another view of its client. A call cannot be copied by spreading it. */
  withPeer(peer: Peer, place?: StepPosition): Call;
  /** The same call, with `notices` of its own. */
  apart(recall?: Recall): Call;
  /** Milliseconds until the timeout. */
  timeLeft(): number;
  /** Brings the timeout nearer, in place of a wait. */
  skipTime(ms: number): void;
  /** Gives the error of a timeout one more line, until the function that it returns is called. */
  explainTimeout(explain: () => string): () => void;
  /** Waits for mcpgen's own preparations, with the timeout paused. */
  untimed(work: Promise<void>): Promise<void>;
  /** Every contact with the outside goes through here. */
  perform<Result>(effect: Effect, run: () => Promise<Result>): Promise<Result>;
  /** Asks the client, with the timeout paused. Where that ends the round, it never settles and `signal` aborts. */
  ask(request: InputRequest, key?: string): Promise<unknown>;
}

/** What an action yields. */
export interface Outcome {
  /** Text, data or Bytes. */
  readonly value: unknown;
  /** The text that `value` was parsed from, which is returned as it is when nothing reshapes it. */
  written?: string;
  mimeType?: string;
  /** A complete MCP result, which is sent as it is when nothing reshapes it. */
  mcp?: Fields;
  /** What another MCP server sent beside `value`, such as `_meta`: on its result, and on the one part of that. */
  attached?: { result: Fields; part: Fields };
}

export type Run = (call: Call, scope: Scope) => Promise<Outcome>;
