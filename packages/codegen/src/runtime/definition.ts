// The public types of mcpgen/runtime and mcpgen/testing: a manifest's keys, with zod for schemas and functions for handlers.
import type { Handler } from "@mcpgen/core";
import type { McpServer } from "@modelcontextprotocol/server";
import type { PromptKeys, ResourceKeys, ServerKeys, SourceKeys, ToolKeys } from "./keys.js";

type Fields = Record<string, unknown>;

/** A zod 4 schema of an object. It is published as JSON Schema, and values are checked against that. */
export interface Schema<Value = unknown> {
  readonly "~standard": {
    readonly types?: { readonly output: Value } | undefined;
    readonly jsonSchema: { readonly input: (options: { target: string; libraryOptions?: Fields }) => Fields };
  };
}

interface Placed {
  /** The folder that its relative paths start from, relative to the server's `root`. */
  dir?: string;
}

type Completion = Extract<NonNullable<ToolKeys["input"]>[string], object>["complete"];

type Operation<Keys, Input> = Omit<Keys, "input" | "output" | "handler"> &
  Placed & {
    name: string;
    /** The arguments: a zod schema, or a map of them as in a manifest. */
    input?: Schema<Input> | ToolKeys["input"];
    /** Suggestions by argument: a list, or an action that yields one. */
    complete?: Record<string, Completion>;
    /** Runs your own code, in place of an action. */
    handler?: Handler<NoInfer<Input>>;
  };

export type ToolDefinition<Input = Fields> = Operation<ToolKeys, Input> & {
  /** The result, which is then checked and also sent as structured content. */
  output?: Schema | ToolKeys["output"];
};
export type ResourceDefinition<Input = Fields> = Operation<ResourceKeys, Input>;
export type PromptDefinition<Input = Fields> = Operation<PromptKeys, Input>;

export interface ServerDefinition
  extends Omit<ServerKeys, "mcpgen" | "include" | "tests" | "sources" | "tools" | "resources" | "prompts"> {
  /** The folder that relative paths start from, and that holds `.env`. */
  root: URL | string;
  /** Connections by name. Each opens on first use. */
  sources?: Record<string, SourceKeys & Placed>;
  tools?: readonly ToolDefinition[];
  resources?: readonly ResourceDefinition[];
  prompts?: readonly PromptDefinition[];
  /** Called with each new server before it connects, to register more with the SDK. Policies do not cover those. */
  extend?(server: McpServer): void;
}

/** The keys of a manifest's test that say what to call, and what the outside answers. */
export type TestCall = Omit<NonNullable<ServerKeys["tests"]>[number], "name" | "expect">;

export interface TestReply {
  /** The tool failed, or the server answered with an error of the protocol. */
  isError: boolean;
  /** That of all blocks or messages, joined by line breaks. */
  text: string;
  /** The structured content, or else the first block as JSON. Undefined when that is not JSON. */
  json: unknown;
  /** The server's warnings and errors during the call, such as the stack of a handler that threw. */
  log: string[];
}

export interface TestServer {
  /** Rejects when the call does something that has no mock, or leaves a mock or an answer unused. */
  call(call: TestCall): Promise<TestReply>;
  /** Closes the connections, and removes the scratch copies. */
  close(): Promise<void>;
}

/**
 * The server as `mcpgen test` runs one: behind a real client, on scratch copies of its files and databases.
 * With `live`, what has no mock runs for real. `dotenv` is a file of variables that wins over `.env`.
 */
export type OpenTestServer = (
  definition: ServerDefinition,
  options?: { live?: boolean; dotenv?: string },
) => TestServer;
