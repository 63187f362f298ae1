import { defineTool } from "mcpgen/runtime";
import * as z from "zod";
import { offline } from "../handlers/handlers.js";

export const input = z.strictObject({
  day: z.string().meta({ format: "date" }).describe("The day."),
  limit: z.number().int().gte(1).default(3),
  tags: z.array(z.string()).meta({ uniqueItems: true }).optional(),
});

export default defineTool({
  name: "rates",
  description: "The rates of one day.",
  input,
  http: { url: "/rates", query: { date: "{{day}}", limit: "{{limit}}" } },
  select: "rates",
  fallback: { handler: offline },
  cache: "1h",
});
