import { tryParseTemplate } from "../template/parse.js";

/** Whether a template can only give text, and so never a list, an object or false. A broken one is reported elsewhere. */
export function isAlwaysText(text: string): boolean {
  const nodes = tryParseTemplate(text);
  return nodes !== undefined && (nodes.length !== 1 || nodes[0]?.kind === "text");
}
