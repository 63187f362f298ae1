import type { ContentBlock } from "@modelcontextprotocol/server";
import type { Site } from "../actions/action.js";
import { blockAction } from "../actions/file/block.js";
import type { Call, Outcome } from "../call/call.js";
import { compileWork } from "../flow/compile.js";
import type { BlockSpec } from "../manifest/schema/content.js";
import { Bytes, decodeBase64 } from "../support/bytes.js";
import { Failure } from "../support/failure.js";
import { type Fields, isFields, lazy, mapValues } from "../support/values.js";
import { show } from "../support/words.js";
import type { Scope } from "../template/render.js";
import { compileStructure } from "../template/structure.js";
import { textOf } from "../template/text.js";

const EMPTY_RESULT = "Done. The result is empty.";
const TEXT_KEYS = ["text", "uri", "name", "title", "description", "mimeType"];

export const textBlock = (text: string): ContentBlock => ({ type: "text", text });

/** Text as text, data as compact JSON, and bytes by their media type. `uri` names bytes that need a name. */
export function blockOf(outcome: Outcome, uri: string): ContentBlock {
  const value = outcome.written ?? outcome.value;
  if (!(value instanceof Bytes)) return textBlock(value === null ? "null" : textOf(value) || EMPTY_RESULT);
  const { mimeType } = value;
  const type = (["image", "audio"] as const).find((family) => mimeType.startsWith(`${family}/`));
  return type
    ? { type, mimeType, data: value.toJSON() }
    : { type: "resource", resource: { uri, mimeType, blob: value.toJSON() } };
}

/** A lone placeholder keeps its type, but these keys of a block are always text or base64. */
function normalize(fields: Fields): Fields {
  return mapValues(fields, (value, key) => {
    if (key === "resource" && isFields(value)) return normalize(value);
    if (key === "data" || key === "blob") return decodeBase64(textOf(value)).toString("base64");
    return TEXT_KEYS.includes(key) ? textOf(value) : value;
  });
}

const blockCheck = lazy(() => import("./is-block.js"));

export function compileBlock(
  spec: BlockSpec,
  site: Site,
): (call: Call, scope: Scope) => Promise<ContentBlock> {
  const { file, ...written }: Fields = spec;
  const render = compileStructure(written);
  const as = spec.type === "text" ? "text" : spec.type === "resource" ? "auto" : "bytes";
  const reader = typeof file === "string" ? blockAction(file, as) : undefined;
  const readFile = reader && compileWork({ [reader.key]: reader.spec }, site);
  return async (call, scope) => {
    const rendered = render(scope) as Fields;
    const outcome = (await readFile?.(call, scope))?.outcome;
    const value = outcome?.written ?? outcome?.value;
    const mimeType = outcome?.mimeType;
    if (spec.type === "text") rendered.text ??= value;
    if (outcome && spec.type === "resource") {
      rendered.resource = {
        mimeType,
        ...(rendered.resource as Fields),
        [value instanceof Bytes ? "blob" : "text"]: value,
      };
    }
    const block = normalize(outcome && as === "bytes" ? { mimeType, ...rendered, data: value } : rendered);
    if ((await blockCheck()).isBlock(block)) return block;
    throw new Failure(
      `A block of type "${spec.type}" is incomplete, since a value in it is missing or wrong: ${show(Object.keys(block))}.`,
    );
  };
}
