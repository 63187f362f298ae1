import { defineServer } from "mcpgen/runtime";
import ask from "./prompts/ask.js";
import note from "./resources/note.js";
import addNote from "./tools/add-note.js";
import anything from "./tools/anything.js";
import double from "./tools/double.js";
import greet from "./tools/greet.js";
import near from "./tools/near.js";
import rates from "./tools/rates.js";

export default defineServer({
  name: "desk",
  version: "1.0.0",
  instructions: "Look things up.",
  root: new URL("../", import.meta.url),
  env: {
    API_URL: { description: "The upstream." },
    API_KEY: { secret: true },
    GREETING: { default: "Hello" },
  },
  sources: {
    api: { type: "http", url: "{{@env.API_URL}}", auth: { bearer: "{{@env.API_KEY}}" } },
    db: { type: "sqlite", path: ":memory:", writable: true, init: "create table notes (text)" },
    notes: { type: "files", root: "notes" },
  },
  defaults: { timeout: "20s" },
  server: { rateLimit: "100/min" },
  tools: [rates, addNote, greet, anything, near, double],
  resources: [note],
  prompts: [ask],
  extend: (server) => void server.registerTool("mine", {}, () => ({ content: [] })),
});
