// Written as a project's owner would, with the types and keys that `generate` does not use.
import { defineTool, type ToolDefinition } from "mcpgen/runtime";
import * as z from "zod";

const double: ToolDefinition<{ n: number }> = {
  name: "double",
  input: z.object({ n: z.number() }),
  handler: ({ n }) => n * 2,
};

export default defineTool(double);
