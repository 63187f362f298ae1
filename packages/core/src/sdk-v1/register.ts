// @modelcontextprotocol/sdk 1.x has no middleware, so the manifest joins it at the transport instead.
import type { McpServer, Transport } from "@modelcontextprotocol/server";
import type { McpServerV1 } from "../api/sdk-v1.js";
import type { Service } from "../server/service.js";
import { Junction } from "./junction.js";

interface ServerV1 {
  registerCapabilities(capabilities: object): void;
  connect(transport: Transport): Promise<void>;
}

export const isV2 = (server: McpServer | McpServerV1): server is McpServer => "use" in server.server;

export function registerOnV1(service: Service, mcpServer: McpServerV1): void {
  const server = mcpServer.server as ServerV1;
  const connect = server.connect.bind(server);
  server.registerCapabilities(service.capabilities);
  server.connect = async (transport) => {
    if (mcpServer.isConnected()) return connect(transport);
    const junction = new Junction(transport, [...service.methods.keys()]);
    await Promise.all([junction.join(service.createServer()), connect(junction.theirs)]);
  };
}
