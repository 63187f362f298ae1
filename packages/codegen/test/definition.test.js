import { expect, test } from "vitest";
import * as z from "zod";
import { readDefinition } from "../src/runtime/read.ts";

const input = z.strictObject({ a: z.string() });
const withPrompt = (keys) => ({ prompts: [{ name: "ask", body: "Hi", ...keys }] });

test.each([
  [withPrompt({ complete: { a: ["x"] } }), '"complete" needs a zod schema'],
  [withPrompt({ input, complete: { b: ["x"] } }), '"b", which is not an input'],
  [withPrompt({ input, inputSchema: { type: "object" } }), '"inputSchema" cannot stand beside "input"'],
  [withPrompt({ bdy: "" }), 'There is no key "bdy"'],
  [{ include: ["more.yaml"] }, 'There is no key "include"'],
])("a key that would do nothing is refused: %#", (keys, message) => {
  const { diagnostics } = readDefinition({ name: "a", root: ".", ...keys }).reading;
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining(message) }]);
});
