import { setTimeout } from "node:timers/promises";

export const numericError = () => ({ content: [{ type: "text", text: "404" }], isError: true });

export const summary = () => ({
  content: [{ type: "text", text: "2 items" }],
  structuredContent: { items: ["lamp", "desk"] },
});

export const slow = () => setTimeout(70_000, "Worth the wait.");
