import type { McpServer } from "@modelcontextprotocol/server";
import type { Catalog } from "../operation/catalog.js";
import { Service } from "./service.js";

/** A service whose owner registers more on each server that a transport makes. */
export class ExtendedService extends Service {
  constructor(
    catalog: Catalog,
    private readonly extend: (server: McpServer) => void,
  ) {
    super(catalog, true);
  }

  override createServer(supportedProtocolVersions?: string[]): McpServer {
    const server = super.createServer(supportedProtocolVersions);
    this.extend(server);
    return server;
  }
}
