export { default } from "@mcpgen/testing/vitest";
