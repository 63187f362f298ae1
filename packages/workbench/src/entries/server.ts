// The server of `mcpgen dev`.
export { openWorkbench } from "../open.js";
