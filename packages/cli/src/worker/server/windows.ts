// Loads only on Windows.
export { killTree } from "@mcpgen/core/actions";
