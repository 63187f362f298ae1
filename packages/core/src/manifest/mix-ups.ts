// Habits from other HTTP clients, for which the schema's own complaint would point the wrong way.
import type { Problem } from "../spec/checker.js";
import { own, type Path, valueAt } from "../support/values.js";
import type { Issue } from "./issues.js";

const KEY_WORDS = /^(headers?|api[-_]?key|key|query|in|name)$/i;

/** The one problem that explains an issue better. Its path is that of the key to drop. */
export function mixUpBehind(issue: Issue, data: unknown): Problem | undefined {
  const { path, kind } = issue;
  const parent = path.slice(0, -1);
  const isUnder = (...keys: Path): boolean => keys.every((key, at) => parent.at(at - keys.length) === key);
  const problem = (where: Path, rule: string, message: string): Problem => ({
    path: where,
    onKey: true,
    rule,
    message,
  });
  if (kind === "wrong-type" && isUnder("http", "params")) {
    const message = '"params" only sets the style of path placeholders. For query parameters, write "query".';
    return problem(parent, "invalid-value", message);
  }
  const isDataBody =
    kind === "unknown-key"
      ? isUnder("http", "body") && own(valueAt(data, parent), "base64") === undefined
      : isUnder("http") && path.at(-1) === "body" && Array.isArray(valueAt(data, path));
  if (isDataBody) {
    const message =
      '"body" is text, or a file as { base64 }. To send this as JSON, write "json"; as a form, "form".';
    return problem(kind === "unknown-key" ? parent : path, "invalid-value", message);
  }
  if (kind !== "unknown-key") return undefined;
  const key = String(path.at(-1));
  if (path.length === 4 && path[0] === "sources" && isUnder("auth") && KEY_WORDS.test(key)) {
    const message =
      '"auth" is for "bearer", "basic" or "oauth2". An API key goes in the source\'s "headers" or "query", as in headers: { X-Api-Key: "{{@env.API_KEY}}" }.';
    return problem(parent, "invalid-value", message);
  }
  if (isUnder("http") && key === "graphql")
    return problem(path, "unknown-key", 'Unknown key "graphql". Write json: { query, variables }.');
  return undefined;
}
