import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { load } from "mcpgen";

const app = await load("manifest.yaml");
const server = new McpServer({ name: "old", version: "1.0.0" });
server.registerTool("own", {}, () => ({ content: [] }));
app.register(server);

const [clientSide, serverSide] = InMemoryTransport.createLinkedPair();
const client = new Client({ name: "check", version: "1.0.0" });
await server.connect(serverSide);
await client.connect(clientSide);
const { tools } = await client.listTools();
const { content } = await client.callTool({ name: "theirs" });
console.log(`${tools.map(({ name }) => name)}: ${JSON.stringify(content)}`);
await client.close();
await app.close();
