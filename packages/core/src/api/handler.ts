import type {
  CreateMessageRequestParams,
  CreateMessageResult,
  ElicitRequestParams,
  ElicitResult,
  ListRootsResult,
  LoggingLevel,
} from "@modelcontextprotocol/server";
import type { HandlerSources } from "./sources.js";

/** Who is calling, where the transport authenticates. */
export interface Caller {
  id: string;
  scopes: readonly string[];
  claims: Readonly<Record<string, unknown>>;
}

export interface AskOptions {
  /** Names the request across rounds. By default its content does, which must then be the same in each round. */
  key?: string;
}

export interface HandlerContext {
  /** Aborts on timeout, cancellation and shutdown. */
  signal: AbortSignal;
  /** The manifest's declared variables. */
  env: Readonly<Record<string, string | undefined>>;
  caller: Caller | undefined;
  /** The call's `@now`. */
  readonly now: string;
  /** The call's `@uuid`. */
  readonly uuid: string;
  /** The results of earlier steps by id, when the handler is a step. */
  steps: Readonly<Record<string, unknown>>;
  /** The current `@item` of a step with `each`, or the `@value` typed so far in a completion. */
  item: unknown;
  sources: HandlerSources;
  /** Reports progress to a client that asked for it. */
  progress(progress: number, total?: number, message?: string): void;
  /** Sends a log message to the client. */
  log(level: LoggingLevel, data: unknown): void;
  /** Asks the user. On protocol 2026-07-28 the handler then runs again from its start, so ask before acting. */
  elicit(request: ElicitRequestParams, options?: AskOptions): Promise<ElicitResult>;
  /** Asks the client's model, under the same rule as `elicit`. Deprecated by the MCP specification. */
  sample(request: CreateMessageRequestParams, options?: AskOptions): Promise<CreateMessageResult>;
  /** Asks for the client's roots, under the same rule as `elicit`. Deprecated by the MCP specification. */
  roots(options?: AskOptions): Promise<ListRootsResult>;
}

/** Returns text, data, bytes or a complete MCP result. What it throws becomes the call's error. */
export type Handler<Input = Record<string, unknown>, Output = unknown> = (
  input: Input,
  context: HandlerContext,
) => Output | Promise<Output>;
