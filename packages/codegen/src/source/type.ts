// Writes a JSON Schema as a TypeScript type. What a type cannot say is left out, which only widens it.
import { propertiesOf } from "@mcpgen/core/manifest";
import { type Fields, isFields, own, valueAt } from "@mcpgen/core/support";
import { Names, pascalCase } from "./names.js";
import { indented, isIdentifier } from "./value.js";

export interface TypeOptions {
  /** The top-level properties that have a default are always there, as a handler's input has them. */
  withDefaults?: boolean;
  /** The schema is mcpgen's own, so a `tsType` in it is source. */
  trusted?: boolean;
  names?: Names;
}

const SIMPLE: Readonly<Record<string, string>> = {
  string: "string",
  number: "number",
  integer: "number",
  boolean: "boolean",
  null: "null",
};

export function docComment(text: unknown): string {
  if (typeof text !== "string" || text.trim() === "") return "";
  const lines = text
    .trim()
    .replaceAll("*/", "*\\/")
    .split(/\r\n|[\r\n\u2028\u2029]/);
  return lines.length === 1
    ? `/** ${lines[0]} */\n`
    : `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}

const union = (types: readonly string[]): string => [...new Set(types)].join(" | ") || "never";
const enclosed = (type: string): string => (/ [|&] /.test(type) ? `(${type})` : type);

/** `export type NAME`, followed by one alias for each `$ref` that it follows. */
export function declareType(name: string, root: Fields, options: TypeOptions = {}): string {
  const { names = new Names([name]) } = options;
  const aliases = new Map<unknown, string>([[root, name]]);

  function referenceTo(reference: string): string {
    const path = reference
      .split("/")
      .map((key) => decodeURIComponent(key).replaceAll("~1", "/").replaceAll("~0", "~"));
    const target = path[0] === "#" ? valueAt(root, path.slice(1)) : undefined;
    if (!isFields(target)) return typeOf(target);
    if (!aliases.has(target)) aliases.set(target, names.claim(name + pascalCase(path.at(-1) ?? "")));
    return aliases.get(target) as string;
  }

  function objectType(schema: Fields): string {
    const required = [schema.required].flat();
    const members = Object.entries(propertiesOf(schema)).map(([key, property]) => {
      const isFilled = options.withDefaults && schema === root && own(property, "default") !== undefined;
      const lead = `${isIdentifier(key) ? key : JSON.stringify(key)}${required.includes(key) || isFilled ? "" : "?"}`;
      return `${docComment(own(property, "description"))}${lead}: ${typeOf(property)};`;
    });
    const extra = schema.patternProperties ? true : schema.additionalProperties;
    if (members.length === 0) return `{ [key: string]: ${typeOf(extra)} }`;
    if (extra) members.push("[key: string]: unknown;");
    return `{${members.map((member) => `\n  ${indented(member)}`).join("")}\n}`;
  }

  function typeNamed(type: unknown, schema: Fields): string {
    if (type === "object") return objectType(schema);
    if (type !== "array") return SIMPLE[String(type)] ?? "unknown";
    return `${enclosed(typeOf(schema.prefixItems ? true : schema.items))}[]`;
  }

  function typeOf(schema: unknown): string {
    if (!isFields(schema)) return schema === false ? "never" : "unknown";
    if (options.trusted && typeof schema.tsType === "string") return schema.tsType;
    const values = "const" in schema ? [schema.const] : schema.enum;
    if (Array.isArray(values)) return union(values.map((value) => JSON.stringify(value)));
    const types = schema.type ?? (schema.properties && "object");
    const parts = [
      ...(types ? [union([types].flat().map((type) => typeNamed(type, schema)))] : []),
      ...(typeof schema.$ref === "string" ? [referenceTo(schema.$ref)] : []),
      ...[schema.anyOf, schema.oneOf].filter(Array.isArray).map((choices) => union(choices.map(typeOf))),
      ...[schema.allOf ?? []].flat().map(typeOf),
    ].filter((part) => part !== "unknown");
    return parts.length > 1 ? parts.map(enclosed).join(" & ") : (parts[0] ?? "unknown");
  }

  const declarations: string[] = [];
  // The map grows while it is walked.
  for (const [schema, alias] of aliases) declarations.push(`export type ${alias} = ${typeOf(schema)};`);
  return declarations.join("\n\n");
}
