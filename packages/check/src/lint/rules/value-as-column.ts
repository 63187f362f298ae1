import { leftToKinds } from "../rule.js";

export const valueAsColumn = leftToKinds(
  "value-as-column",
  "A query that selects a value where a column may be meant.",
);
