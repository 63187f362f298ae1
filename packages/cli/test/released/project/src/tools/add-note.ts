import { defineTool } from "mcpgen/runtime";
import * as z from "zod";

export const input = z.strictObject({
  text: z.string(),
});

export default defineTool({
  name: "add_note",
  input,
  steps: [
    { sql: { query: "insert into notes values ({{text}})" } },
    { sql: { query: "select count(*) as count from notes" } },
  ],
});
