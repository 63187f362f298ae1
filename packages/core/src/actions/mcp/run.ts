import type { Run } from "../../call/call.js";
import { fittingSources } from "../../spec/source.js";
import { Failure } from "../../support/failure.js";
import { isAbsent, isFields } from "../../support/values.js";
import { show } from "../../support/words.js";
import { parseTemplate } from "../../template/parse.js";
import { joinParts, renderParts } from "../../template/render.js";
import { compileStructure, compileText, type Render } from "../../template/structure.js";
import { isAuthored } from "../../template/syntax.js";
import { textOf } from "../../template/text.js";
import type { Site } from "../action.js";
import { pathValue, queryPairs, splitQuery } from "../http/url.js";
import { outcomeOf } from "./outcome.js";
import { request } from "./request.js";
import { KINDS, type McpSource, type McpSpec } from "./schema.js";

export function compile(spec: McpSpec, { runtime }: Site): Run {
  const source = fittingSources<McpSource>(runtime.sources, ["mcp"], spec.source)[0] as McpSource;
  const kind = KINDS.find((key) => spec[key] !== undefined) ?? "tool";
  const renderName = (kind === "resource" ? compileUri : compileText)(spec[kind] ?? "");
  const renderArguments = compileStructure(spec.arguments);
  return async (call, scope) => {
    const name = renderName(scope);
    const args = renderArguments(scope) ?? undefined;
    if (args !== undefined && !isFields(args))
      throw new Failure(`The arguments for "${name}" must be an object, not ${show(args)}.`);
    return outcomeOf(kind, name, await request(source, call, kind, name, args));
  };
}

/** A caller's value inside a longer URI is encoded as in a URL: one segment of the path, or one value of the query. */
function compileUri(text: string): Render<string> {
  const template = parseTemplate(text);
  return (scope) => {
    const parts = renderParts(template, scope);
    const { before, entries } = splitQuery(parts);
    const query = entries.flatMap(queryPairs).join("&");
    const address = joinParts(before, (part) => {
      const { value, placeholder } = part;
      if (isAbsent(value))
        throw new Failure(`The URI needs ${placeholder.source}, which has no value. Give it one.`);
      return parts.length === 1 || isAuthored(placeholder.expression) ? textOf(value) : pathValue(part, {});
    });
    return query === "" ? address : `${address}?${query}`;
  };
}
