import { defineResource } from "mcpgen/runtime";
import * as z from "zod";

export const input = z.strictObject({
  name: z.string(),
});

export default defineResource({
  name: "note",
  uri: "note://{name}",
  input,
  file: { read: "{{name}}.txt" },
});
