import { defineTool } from "mcpgen/runtime";

export default defineTool({
  name: "anything",
  input: { value: { type: "object", properties: { any: true } } },
  returns: "{{value}}",
});
