import { defineTool } from "mcpgen/runtime";

export default defineTool({
  name: "near",
  dir: "more",
  file: { read: "near.txt" },
});
