// Between a form's texts and JSON. A text that does not fit its type is sent as it is, for the server to judge.
import { formatJson } from "../format.js";

export type Texts = Readonly<Record<string, string>>;

export interface Schema {
  type?: string | string[];
  title?: string;
  description?: string;
  default?: unknown;
  examples?: unknown[];
  enum?: unknown[];
  const?: unknown;
  oneOf?: Schema[];
  anyOf?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
}

export const textOf = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value));
export const typesOf = ({ type, anyOf, oneOf }: Schema): string[] =>
  [...new Set([type ?? (anyOf ?? oneOf ?? []).flatMap(typesOf)].flat())].filter((name) => name !== "null");
export const fieldsOf = ({ properties = {} }: Schema): [string, Schema][] => Object.entries(properties);
export const textIn = (texts: Texts, name: string): string =>
  (Object.hasOwn(texts, name) && texts[name]) || "";

/** Undefined unless every value that it allows can be listed. */
export function choicesOf(schema: Schema): unknown[] | undefined {
  const options = (schema.oneOf ?? schema.anyOf)?.filter(({ type }) => type !== "null");
  const listed = options?.flatMap((option) =>
    option.const === undefined ? choicesOf(option) : [option.const],
  );
  if (listed && !listed.includes(undefined)) return listed;
  return schema.enum ?? (typesOf(schema).join() === "boolean" ? [true, false] : undefined);
}

function jsonOf(schema: Schema, text: string): string {
  const choice = choicesOf(schema)?.find((candidate) => textOf(candidate) === text);
  if (choice !== undefined) return JSON.stringify(choice);
  if (typesOf(schema).includes("string")) return JSON.stringify(text);
  return formatJson(text) === undefined ? JSON.stringify(text) : text;
}

/** JSON text, in which numbers stay as typed. An empty field is left out. */
export function inputOf(schema: Schema, texts: Texts): string {
  const members = fieldsOf(schema).flatMap(([name, field]) => {
    const text = textIn(texts, name);
    return text === "" ? [] : `${JSON.stringify(name)}:${jsonOf(field, text)}`;
  });
  return formatJson(`{${members.join()}}`) ?? "{}";
}

/** Throws where the form could not hold all of it. */
export function textsOf(schema: Schema, json: string): Texts {
  const formatted = formatJson(json);
  if (!formatted?.startsWith("{")) throw new Error("This is not a JSON object, so the form cannot show it.");
  // Formatted, each member starts on a line of its own with one indent.
  const members = [...formatted.matchAll(/^ {2}("(?:[^"\\]|\\.)*"): (.*?),?(?=\n {2}"|\n\}$)/gms)];
  const entries = members.map(([, key = "", value = ""]): [string, string] => [
    JSON.parse(key),
    value.startsWith('"') ? JSON.parse(value) : value.replaceAll("\n  ", "\n"),
  ]);
  const stray = entries.find(([name]) => !Object.hasOwn(schema.properties ?? {}, name));
  if (stray) throw new Error(`The form has no field "${stray[0]}". Remove it, or stay with JSON.`);
  return Object.fromEntries(entries);
}
