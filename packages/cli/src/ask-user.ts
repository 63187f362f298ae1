// Elicitation on a terminal, for `call`, `read` and `prompt`.
import { createInterface } from "node:readline";
import { textOf } from "@mcpgen/core/languages";
import { Arguments } from "@mcpgen/core/serving";
import { type Fields, messageOf, own } from "@mcpgen/core/support";
import type { ElicitRequestParams, ElicitResult } from "@modelcontextprotocol/client";
import { printable } from "./print/output.js";

/** Resolves to undefined when the user ends the input. */
type Prompt = (question: string) => Promise<string | undefined>;

const YES = /^(y|yes|true)$/i;
const NO = /^(n|no|false)$/i;

export function isConfirmation(params: ElicitRequestParams): boolean {
  return params.mode !== "url" && Object.keys(params.requestedSchema.properties).length === 0;
}

/** Ctrl+C and Ctrl+D dismiss the question. */
export async function askUser(
  params: ElicitRequestParams,
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
): Promise<ElicitResult> {
  const terminal = createInterface({ input, output });
  const lines = terminal[Symbol.asyncIterator]();
  const say = (text: string): void => void output.write(`${printable(text)}\n`);
  let isOpen = true;
  terminal.once("close", () => {
    isOpen = false;
  });
  const prompt: Prompt = async (question) => {
    terminal.setPrompt(printable(question));
    // Lines that were typed ahead outlast the input, and Node 24 throws on a prompt after its end.
    if (isOpen) terminal.prompt();
    const { done, value } = await lines.next();
    if (done) say("");
    return done ? undefined : value.trim();
  };
  try {
    say(params.mode === "url" ? `${params.message}\nOpen ${params.url}` : params.message);
    if (params.mode === "url" || isConfirmation(params)) {
      const answer = await prompt("Go on? [y/N] ");
      return { action: answer === undefined ? "cancel" : YES.test(answer) ? "accept" : "decline" };
    }
    const { properties, required = [] } = params.requestedSchema;
    let content: Fields = {};
    for (const [name, field] of Object.entries(properties)) {
      const answer = await askField(name, field, required.includes(name), prompt, say);
      if (!answer) return { action: "cancel" };
      content = { ...content, ...answer };
    }
    return { action: "accept", content: content as ElicitResult["content"] };
  } finally {
    terminal.close();
  }
}

/** Asks until the answer fits. Resolves to the one field, or to none when an optional one is left blank. */
async function askField(
  name: string,
  field: Fields,
  isRequired: boolean,
  prompt: Prompt,
  say: (text: string) => void,
): Promise<Fields | undefined> {
  const needed = isRequired && field.default === undefined ? [name] : [];
  const form = new Arguments({ type: "object", properties: { [name]: field }, required: needed }, "the form");
  for (;;) {
    const typed = await prompt(`${labelOf(name, field)}: `);
    if (typed === undefined) return undefined;
    try {
      return form.parse(typed === "" ? {} : { [name]: readTyped(typed, field) });
    } catch (error) {
      say(messageOf(error).split("\n").slice(1).join("\n"));
    }
  }
}

function labelOf(name: string, field: Fields): string {
  const chosen = field.items ?? field;
  const titled = [own(chosen, "oneOf") ?? own(chosen, "anyOf") ?? []]
    .flat()
    .map((choice) => own(choice, "const"));
  const choices = field.type === "boolean" ? ["y", "n"] : [own(chosen, "enum") ?? titled].flat();
  const hints = [field.description, choices.join(field.type === "array" ? ", " : "/")].filter(Boolean);
  const fallback = field.default === undefined ? "" : ` [${textOf(field.default)}]`;
  return `${field.title ?? name}${hints.length > 0 ? ` (${hints.join("; ")})` : ""}${fallback}`;
}

/** Numbers are left to the repair of arguments. */
function readTyped(typed: string, { type }: Fields): unknown {
  if (type === "array") return typed.split(",").map((item) => item.trim());
  return type === "boolean" && (YES.test(typed) || NO.test(typed)) ? YES.test(typed) : typed;
}
