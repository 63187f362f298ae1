import { definePrompt } from "mcpgen/runtime";
import * as z from "zod";

export const input = z.strictObject({
  tone: z.string(),
});

export default definePrompt({
  name: "ask",
  input,
  complete: { tone: ["warm", "cold"] },
  body: "Be {{tone}}.",
});
