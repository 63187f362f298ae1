import { propertiesOf } from "@mcpgen/core/manifest/schemas";
import { own, valueAt } from "@mcpgen/core/support/values";
import { argumentsOf } from "../../published.js";
import { type PlacedOperation, placedWorksOf, within } from "../../works.js";
import { emptiedIn } from "../emptied.js";
import type { Mention } from "../references.js";
import type { Rule } from "../rule.js";
import type { TemplateUse } from "../subject.js";

const NEED_A_VALUE = ["add", "subtract", "multiply", "divide", "round", "identifier"];
/** Helpers that make a value of an absent one. */
const GIVE_A_VALUE = ["default", "present", "length", "eq", "ne", "lt", "gt", "and", "or", "not"];
/** Keywords by which a schema may require more than its `required` says. */
const MAY_REQUIRE = ["allOf", "anyOf", "oneOf", "if", "$ref", "dependentRequired", "minProperties"];

/** What would fail without the value. */
function needOf(
  { helpers, range }: Mention,
  { path, text }: TemplateUse,
  { spec }: PlacedOperation,
): string | undefined {
  const decisive = helpers.find((helper) => NEED_A_VALUE.includes(helper) || GIVE_A_VALUE.includes(helper));
  if (decisive !== undefined) return NEED_A_VALUE.includes(decisive) ? `"${decisive}"` : undefined;
  const place = path.slice(2).slice(-2).join(".");
  if (place === "http.url") return text.slice(0, range[0]).includes("?") ? undefined : "the URL's path";
  if (place === "file.glob")
    return valueAt(spec, [...path.slice(2, -1), "search"]) ? undefined : "the pattern";
  if (place === "mcp.resource") return text.slice(0, range[0]).includes("?") ? undefined : "the URI";
  return /^file\.(read|list|write)$/.test(place) ? "the file's path" : undefined;
}

/** An absent list is NULL, and no row is `not in (null)`. */
function excludesAll({ name, helpers, range }: Mention, { path, text }: TemplateUse): boolean {
  return (
    path.includes("sql") &&
    helpers.length === 0 &&
    /(\bnot\s+in|(<>|!=)\s*all)\s*\(\s*\{\{\s*$/i.test(text.slice(0, range[0])) &&
    // A second use, as in `{{list}} is null or …`, may allow for it.
    text.split(`{{${name}}}`).length <= 2 &&
    !/\bcoalesce\s*\([^()]*$/i.test(text.slice(0, range[0]).replace(/\([^(]*$/, ""))
  );
}

export const optionalInput: Rule = {
  id: "optional-input",
  summary: "An optional input where the call fails, finds nothing or erases a field without a value.",
  *check(subject) {
    const patches = placedWorksOf(subject.manifest).filter(({ work }) =>
      /^patch$/i.test(String(own(work.http, "method"))),
    );
    for (const operation of subject.operations) {
      const schema = argumentsOf(operation);
      const optional = Object.entries(propertiesOf(schema)).flatMap(([name, property]) =>
        [schema.required].flat().includes(name) || own(property, "default") !== undefined ? [] : name,
      );
      if (optional.length === 0 || MAY_REQUIRE.some((keyword) => keyword in schema)) continue;
      for (const patch of patches) {
        if (operation.path.some((key, index) => patch.path[index] !== key)) continue;
        if (own(patch.work, "if") !== undefined || own(patch.work, "unless") !== undefined) continue;
        for (const { path, isList } of emptiedIn(own(patch.work.http, "json"), optional)) {
          const [empty, type] = isList ? ["[]", "array"] : ["{}", "object"];
          const message = `Without its optional inputs "${path.at(-1)}" is still sent, with nothing in it, and a PATCH with ${empty} may erase the field. Make it one placeholder, for an optional input of type ${type}.`;
          yield { ...within(patch, "http", "json", ...path), onKey: true, message };
        }
      }
      const templates = subject.templatesOf(operation);
      const conditions = templates.filter(
        ({ path }) => path.at(-3) === "steps" && /^(if|unless)$/.test(String(path.at(-1))),
      );
      for (const use of templates) {
        const isSteered = (name: string): boolean =>
          conditions.some(
            ({ path, mentions }) =>
              path.slice(0, -1).every((key, index) => use.path[index] === key) ||
              mentions.some((mention) => mention.name === name),
          );
        for (const mention of use.mentions) {
          const { of, name, range, isGuarded, isCondition, helpers } = mention;
          if (of !== "input" || !optional.includes(name) || isGuarded || isSteered(name)) continue;
          if (excludesAll(mention, use)) {
            const message = `"${name}" is optional, and without it this compares with NULL, so no row matches. Give it "default: []", or put {{#if ${name}}} around the condition.`;
            yield { file: use.file, path: use.path, range, message };
          }
          const need = isCondition && helpers.length === 0 ? undefined : needOf(mention, use, operation);
          if (need === undefined) continue;
          const message = `"${name}" is optional, but ${need} needs a value, so the call fails without it. Require it, give it a "default", or put {{#if ${name}}} around it.`;
          yield { file: use.file, path: use.path, range, message };
        }
      }
    }
  },
};
