import { leftToKinds } from "../rule.js";

export const missingExport = leftToKinds("missing-export", "A handler that its module does not export.");
