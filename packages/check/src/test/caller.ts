import type { TestSpec } from "@mcpgen/core/manifest";
import type { InMemoryTransport } from "@modelcontextprotocol/client";

export type CallerSpec = NonNullable<TestSpec["caller"]>;

/** Makes each message of an in-process client arrive as if this caller had authenticated. */
export function sendAs(transport: InMemoryTransport, { id = "test", scopes = [], claims }: CallerSpec): void {
  const authInfo = { token: "test", clientId: id, scopes, extra: claims };
  const send = transport.send.bind(transport);
  transport.send = (message, options) => send(message, { ...options, authInfo });
}
