/** An McpServer of @modelcontextprotocol/sdk 1.x, by its shape, so that these types compile without that package. */
export interface McpServerV1 {
  readonly server: {
    registerCapabilities(capabilities: never): void;
    connect(transport: never): Promise<void>;
  };
  isConnected(): boolean;
}
