import { pastedProblem } from "@mcpgen/core/manifest";
import { decodeText, EncodingError, messageOf } from "@mcpgen/core/support";
import { isScalar, isSeq, parseDocument, visit } from "yaml";

const MOST_ALIASES = 100_000;
const ALWAYS_TEXT = ["version", "name", "operationId"];
const TEXT_IF_STRING = ["enum", "const", "default", "example"];

/** Reads JSON or YAML. `label` names the file in errors. */
export function parseDescription(bytes: Uint8Array, label: string): unknown {
  try {
    const text = decodeText(bytes).replace(/\r(?!\n)/g, "\n");
    if (/^\s*</.test(text)) throw new Error("It is HTML or XML. Give the JSON or YAML file itself.");
    if (/^\s*(```|\/[/*])/.test(text))
      throw new Error("It starts with a Markdown fence or a comment. Remove that.");
    return parseAsJson(text) ?? parseAsYaml(text);
  } catch (error) {
    const place = error instanceof EncodingError ? `${label}:${error.line}:${error.column}` : label;
    throw new Error(`Cannot read ${place}: ${messageOf(error)}`);
  }
}

/** Far faster than YAML, which reads JSON too and is left to say where a fault is. */
function parseAsJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function parseAsYaml(text: string): unknown {
  const document = parseDocument(text, { schema: "core", merge: true, uniqueKeys: false, logLevel: "error" });
  const [fault] = document.errors;
  const pasted = fault && pastedProblem(document, text);
  if (pasted) throw new Error(`Line ${text.slice(0, pasted.start).split("\n").length}: ${pasted.message}`);
  if (fault) throw new Error(`${fault.message.split(":\n")[0]}. Fix the JSON or YAML there.`);
  // An unquoted 1.10 or 007 that is meant as text stays as written.
  visit(document, {
    Map(_, map) {
      for (const key of [...ALWAYS_TEXT, ...(map.get("type") === "string" ? TEXT_IF_STRING : [])]) {
        const node: unknown = map.get(key, true);
        for (const item of isSeq(node) ? node.items : [node])
          if (isScalar(item) && typeof item.value === "number") item.value = item.source;
      }
    },
  });
  return document.toJS({ maxAliasCount: MOST_ALIASES });
}
