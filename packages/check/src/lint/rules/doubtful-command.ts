import { leftToKinds } from "../rule.js";

export const doubtfulCommand = leftToKinds(
  "doubtful-command",
  "A command that probably does not run as it reads.",
);
