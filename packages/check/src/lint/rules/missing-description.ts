import { within } from "@mcpgen/core/manifest";
import { capitalize } from "../../capitalize.js";
import type { Rule } from "../rule.js";
import { schemasOf } from "../schemas.js";

const PURPOSES = {
  tool: "A model chooses tools by it. Say what it does, and when to use it.",
  resource: "Hosts show it to whoever picks a resource. Say what it holds.",
  prompt: "Hosts show it to whoever picks a prompt. Say what it is for.",
};

export const missingDescription: Rule = {
  id: "missing-description",
  summary: "An operation with no description, or a description that is empty.",
  *check({ operations }) {
    for (const operation of operations) {
      const { label, kind, spec } = operation;
      if (spec.description === undefined) {
        yield {
          ...within(operation),
          onKey: true,
          message: `${capitalize(label)} has no description. ${PURPOSES[kind]}`,
        };
      } else if (spec.description.trim() === "") {
        yield {
          ...within(operation, "description"),
          message: `The description of ${label} is empty. ${PURPOSES[kind]}`,
        };
      }
      for (const placed of schemasOf(operation, "input")) {
        if (typeof placed.schema.description === "string" && placed.schema.description.trim() === "")
          yield {
            ...within(placed, "description"),
            message: "This description is empty. Say what to send, or remove it.",
          };
      }
    }
  },
};
