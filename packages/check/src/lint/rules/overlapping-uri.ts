import { matchUri, parseUriTemplate, type UriTemplate } from "@mcpgen/core/languages";
import { type PlacedOperation, within } from "@mcpgen/core/manifest";
import { typicalUri } from "../../typical-uri.js";
import { commonPath, mayMeet, type Outline, outlineOf } from "../common-uri.js";
import type { Rule } from "../rule.js";

interface Pattern {
  operation: PlacedOperation;
  template: UriTemplate;
  outline: Outline;
  typical: string;
  /** The query that the template cannot do without. */
  query: string[];
}

function patternOf(operation: PlacedOperation, uri: string): Pattern {
  const template = parseUriTemplate(uri);
  const query = template.query.flatMap(({ key, value }) =>
    typeof value === "string" ? `${key}=${value}` : value.optional ? [] : `${key}=x`,
  );
  const typical = typicalUri(template);
  return { operation, template, outline: outlineOf(template), typical, query };
}

const covers = (general: Pattern, special: Pattern): boolean =>
  matchUri(general.template, special.typical) !== undefined;

function problemOf(earlier: Pattern, later: Pattern): string | undefined {
  if (!mayMeet(earlier.outline, later.outline)) return undefined;
  const other = earlier.operation.label;
  if (covers(earlier, later))
    return `The ${other} comes first and matches the same URIs, so this one is not reached. Change a URI, or put the narrower template first.`;
  // A special case before the general one is how to write it.
  if (covers(later, earlier)) return undefined;
  const path = commonPath(earlier.template, later.template);
  const query = [...new Set([...earlier.query, ...later.query])].join("&");
  const uri = path !== undefined && `${path}${query && `?${query}`}`;
  if (!uri || !matchUri(earlier.template, uri) || !matchUri(later.template, uri)) return undefined;
  return `A URI such as ${uri} also fits the ${other}, which comes first and gets it. Give one of them a prefix of its own.`;
}

export const overlappingUri: Rule = {
  id: "overlapping-uri",
  summary: "A URI template whose URIs an earlier one takes.",
  *check({ operations }) {
    const patterns = operations.flatMap((operation) =>
      "uri" in operation.spec && operation.spec.uri.includes("{")
        ? patternOf(operation, operation.spec.uri)
        : [],
    );
    for (const [index, later] of patterns.entries()) {
      const message = patterns
        .slice(0, index)
        .map((earlier) => problemOf(earlier, later))
        .find(Boolean);
      if (message) yield { ...within(later.operation, "uri"), message };
    }
  },
};
