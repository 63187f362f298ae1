import { defineServer } from "mcpgen/runtime";
import ask from "./prompts/ask.js";
import note from "./resources/note.js";
import orders from "./tools/orders.js";
import remove from "./tools/remove.js";

export default defineServer({
  name: "second",
  toolsets: { orders: ["order*"] },
  root: new URL("../", import.meta.url),
  env: { API_TOKEN: { optional: true, secret: true } },
  sources: {
    api: { type: "http", url: "https://api.example.com", auth: { bearer: "{{@env.API_TOKEN}}" } },
  },
  tools: [orders, remove],
  resources: [note],
  prompts: [ask],
});
