import { definePrompt } from "mcpgen/runtime";
import * as z from "zod";

export const input = z.strictObject({
  tone: z.string(),
});

export default definePrompt({
  name: "ask",
  input,
  body: "Be {{tone}}",
});
