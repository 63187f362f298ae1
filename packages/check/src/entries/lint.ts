// Lint rules.
export { HOST_NAMES, type HostName } from "../lint/hosts.js";
export { loadLinter } from "../lint/lint.js";
export { RULES } from "../lint/rules/index.js";
