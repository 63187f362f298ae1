import type { McpServer } from "@modelcontextprotocol/server";
import type { Handler } from "./handler.js";
import type { McpServerV1 } from "./sdk-v1.js";

export interface CheckOptions {
  /** Functions for `handler:` actions, by the name or the whole `path#name` that the manifest gives. */
  handlers?: Readonly<Record<string, Handler<never>>>;
}

export interface LoadOptions extends CheckOptions {
  /** Values for the manifest's variables. They win over the process's environment and `.env`. */
  env?: Readonly<Record<string, string | undefined>>;
  /** Gets the server's own log, with secrets masked. Without it nothing is logged. */
  log?: (
    level: "debug" | "info" | "warn" | "error",
    message: string,
    fields?: Readonly<Record<string, unknown>>,
  ) => void;
}

/** A loaded manifest. */
export interface App {
  /** A new server with the manifest's tools, resources and prompts. Register more on it, and connect any transport. */
  createServer(): McpServer;
  /** Adds the manifest to a server that is not yet connected. Where a name is in both, the manifest's wins. */
  register(server: McpServer | McpServerV1): void;
  /** The HTTP endpoint as a web-standard handler: /mcp, with the auth, limits and probes of the manifest's `server`. */
  fetch(request: Request): Promise<Response>;
  /** Stops calls in flight, subscriptions and connections. */
  close(): Promise<void>;
}
