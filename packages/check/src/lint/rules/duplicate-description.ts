import { within } from "@mcpgen/core/manifest";
import { capitalize } from "../../capitalize.js";
import type { Rule } from "../rule.js";

export const duplicateDescription: Rule = {
  id: "duplicate-description",
  summary: "Two tools, resources or prompts with one description.",
  *check({ operations }) {
    const owners = new Map<string, string>();
    for (const operation of operations) {
      const { kind, label, spec } = operation;
      const words = (spec.description ?? "").toLowerCase().replace(/\s+/g, " ").trim().replace(/\.$/, "");
      if (words === "") continue;
      const first = owners.get(`${kind} ${words}`);
      if (first === undefined) owners.set(`${kind} ${words}`, label);
      else {
        const message = `${capitalize(label)} has the description of ${first}, so a model cannot tell them apart. Say how they differ.`;
        yield { ...within(operation, "description"), onKey: true, message };
      }
    }
  },
};
