import { defineTool } from "mcpgen/runtime";

export default defineTool({
  name: "remove",
  http: { url: "/orders/{{@caller.id}}", method: "DELETE", okStatus: [404] },
  returns: { status: "{{@response.status}}" },
  confirm: "Sure?",
  scopes: ["write"],
});
