import { defineTool } from "mcpgen/runtime";
import * as z from "zod";

export const input = z.strictObject({
  team: z.string(),
});

export default defineTool({
  name: "orders",
  input,
  graphql: { url: "/graphql", query: "query ($team: ID!) { orders(team: $team) { id } }" },
  select: "orders",
  view: {},
  task: true,
  format: "csv",
});
