import { defineResource } from "mcpgen/runtime";

export default defineResource({
  name: "note",
  uri: "note://one",
  returns: "One",
});
