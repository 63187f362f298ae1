// What can be known about a URL template's host before any call.
import { isAuthored, leavesOf, type Placeholder, type Template } from "../../template/syntax.js";
import { FULL_URL } from "../full-url.js";

/** Text that has begun a URL's host and not yet ended it. */
export const OPEN_HOST = /^[a-z][a-z0-9+.-]*:\/\/[^/?#]*$/i;

export function isSegments({ expression }: Placeholder): boolean {
  return expression.kind === "call" && expression.helper === "segments";
}

export interface UrlShape {
  /** The template supplies its own origin, so it uses no source unless it names one. */
  full: boolean;
  /** A caller's value that stands in the scheme, host or port. */
  callerHost?: Placeholder;
}

export function urlShape(template: Template): UrlShape {
  const leaves = leavesOf(template);
  let written = "";
  for (const [index, leaf] of leaves.entries()) {
    if (leaf.kind === "text") {
      written += leaf.text;
    } else if (written === "" && isSegments(leaf)) {
      written = "/";
    } else if (isAuthored(leaf.expression)) {
      written += written === "" ? "https://host" : "value";
    } else {
      const next = leaves[index + 1];
      const inScheme = !/[/?]/.test(written) && next?.kind === "text" && /^\w*:\/\//.test(next.text);
      if (written === "" || inScheme || OPEN_HOST.test(written)) return { full: false, callerHost: leaf };
      written += "value";
    }
  }
  return { full: FULL_URL.test(written) };
}
