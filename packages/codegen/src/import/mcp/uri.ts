import { type PathVariable, parseUriTemplate, type QueryEntry } from "@mcpgen/core/languages";
import { placeholder, reference } from "../text.js";

/** The template that builds the URI again from the variables of this RFC 6570 template. */
export function forwardedUri(uriTemplate: string): string {
  const { path, query } = parseUriTemplate(uriTemplate);
  // A last backslash would escape the placeholder after it.
  const pieces = path.map((piece, index) =>
    typeof piece === "string"
      ? piece.replace(/\\$/, index < path.length - 1 ? "\\\\" : "\\")
      : pathPiece(piece),
  );
  return pieces.join("") + query.map((entry, index) => queryPiece(entry, query.slice(0, index))).join("");
}

const when = (name: string, text: string): string => `{{#if ${reference(name)}}}${text}{{/if}}`;

const each = (name: string, first: string, later: string): string =>
  `{{#each ${reference(name)}}}${first === later ? first : `{{#if @first}}${first}{{else}}${later}{{/if}}`}{{this}}{{/each}}`;

function pathPiece({ name, prefix, separator, explode, optional, reserved }: PathVariable): string {
  if (explode) return each(name, prefix, separator);
  const text = prefix + (reserved ? `{{segments ${reference(name)}}}` : placeholder(name));
  return optional ? when(name, text) : text;
}

function queryPiece({ key, value }: QueryEntry, earlier: readonly QueryEntry[]): string {
  const mark = markAfter(earlier);
  if (typeof value === "string") return `${mark}${key}=${value}`;
  if (value.explode) return when(value.name, mark + each(value.name, `${key}=`, `&${key}=`));
  const text = `${mark}${key}=${placeholder(value.name)}`;
  return value.optional ? when(value.name, text) : text;
}

/** `?` before the first entry that is present, and `&` before the others. */
function markAfter(earlier: readonly QueryEntry[]): string {
  const optional = earlier.flatMap(({ value }) =>
    typeof value !== "string" && value.optional ? reference(value.name) : [],
  );
  if (earlier.length === 0) return "?";
  if (optional.length < earlier.length) return "&";
  return `{{#if ${optional.length === 1 ? optional[0] : `(or ${optional.join(" ")})`}}}&{{else}}?{{/if}}`;
}
