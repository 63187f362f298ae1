import { defineTool } from "mcpgen/runtime";
import * as z from "zod";
import { greet } from "../handlers/handlers.js";

export const input = z.strictObject({
  name: z.string().default("you"),
});

export const output = z.object({
  text: z.string(),
});

export default defineTool({
  name: "greet",
  input,
  output,
  handler: greet,
});
