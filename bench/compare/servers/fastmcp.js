// The workload on FastMCP, as its README shows.
import { FastMCP } from "fastmcp";
import * as z from "zod";

const [api, count, port] = process.argv.slice(2);
const server = new FastMCP({ name: "bench", version: "1.0.0" });

for (let n = 0; n < Number(count); n++) {
  server.addTool({
    name: `tool_${n}`,
    description: `Look up an item in collection ${n}.`,
    parameters: z.object({
      id: z.string().describe("The item's id."),
      limit: z.number().int().describe("How many parts to return."),
    }),
    async execute({ id, limit }) {
      const response = await fetch(`${api}/items/${n}/${encodeURIComponent(id)}?limit=${limit}`);
      if (!response.ok) throw new Error(`The API answered ${response.status}.`);
      return response.text();
    },
  });
}

await server.start(
  port
    ? { transportType: "httpStream", httpStream: { host: "127.0.0.1", port: Number(port), stateless: true } }
    : { transportType: "stdio" },
);
