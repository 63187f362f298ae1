// Writes the content of a file, a body or a part of one, so that a value inside longer text stays text.
import { Bytes } from "../../support/bytes.js";
import { isHolder, LongInteger } from "../../support/long-integers.js";
import { lazy, mapValues } from "../../support/values.js";
import { sentText } from "../../support/write-json.js";
import { joinParts, type Part, renderParts, type Scope, type Value } from "../../template/render.js";
import type { Template } from "../../template/syntax.js";
import type { Encoder, Target } from "./encoder.js";
import type { Format } from "./format.js";
import { piecesOf } from "./pieces.js";
import { withRoles } from "./roles.js";

const LOADERS: Record<Format, () => Promise<Encoder>> = {
  json: async () => (await import("./json.js")).json,
  ndjson: async () => (await import("./json.js")).ndjson,
  yaml: async () => (await import("./yaml.js")).yaml,
  markdown: async () => (await import("./markdown.js")).markdown,
  xml: async () => (await import("./markup.js")).markup,
  xhtml: async () => (await import("./markup.js")).markup,
  html: async () => (await import("./markup.js")).markup,
  csv: async () => (await import("./csv.js")).csv,
  tsv: async () => (await import("./csv.js")).csv,
  toml: async () => (await import("./toml.js")).toml,
  settings: async () => (await import("./settings.js")).settings,
  form: async () => (await import("./form.js")).form,
};
const ENCODERS = mapValues(LOADERS, (load) => lazy(load));

/** Content that is one value. Text is written unchanged. */
export async function encodeWhole(value: unknown, target: Target): Promise<string> {
  const isData = isHolder(value) && !(value instanceof Bytes || value instanceof LongInteger);
  if (!isData || !target.format) return sentText(value);
  return (await ENCODERS[target.format]?.())?.data?.(value, target) ?? sentText(value);
}

export type RenderContent = (scope: Scope, target: Target) => Promise<string>;

export function compileContent(written: Template): RenderContent {
  const { template, roles } = withRoles(written);
  return async (scope, target) => {
    const { format, isFile } = target;
    const encoder = format && (await ENCODERS[format]?.());
    if (!encoder) return joinParts(renderParts(written, scope), ({ value }) => sentText(value));
    const parts = renderParts(template, scope);
    const whole = parts.find(
      (part: Part): part is Value =>
        typeof part !== "string" && roles.get(part.placeholder)?.isWhole === true,
    );
    // With a line break after it, as a block of YAML leaves one, text in a JSON or form body is one value.
    const isValue = !isFile && parts.length > 1 && ["json", "ndjson", "form"].includes(format);
    if (!whole || isValue) return encoder.text(piecesOf(parts, roles, scope, target), target);
    // A mapping on a line of its own is a record, which JSON serves in these two.
    const staysJson = parts.length > 1 && (format === "ndjson" || format === "yaml");
    const text = staysJson ? sentText(whole.value) : await encodeWhole(whole.exact, target);
    return joinParts(parts, () => text);
  };
}
