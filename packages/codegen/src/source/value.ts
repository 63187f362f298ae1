// Writes data as TypeScript source, laid out as a formatter would.
import { exactAt, isFields, LongInteger } from "@mcpgen/core/support";

const WIDTH = 100;

/** Source that stands as it is among data. */
export class Code {
  constructor(readonly text: string) {}
}

export const isIdentifier = (name: string): boolean => /^[A-Za-z_$][\w$]*$/.test(name);

/** Written plainly, `__proto__` would set the prototype. */
export const keySource = (key: string): string =>
  key === "__proto__" ? '["__proto__"]' : isIdentifier(key) ? key : JSON.stringify(key);

/** Indents all lines but the first and those inside template literals, whose line ends are `\r` until `finish`. */
export const indented = (source: string): string => source.replace(/\n(?=.)/g, "\n  ");

export const finish = (source: string): string => source.replaceAll("\r", "\n");

function stringSource(text: string): string {
  const isProse = text.trimEnd().includes("\n") && text.isWellFormed() && !/[^\P{Cc}\n\t]/u.test(text);
  if (isProse) return `\`${text.replace(/[\\`]|\$\{/g, "\\$&").replaceAll("\n", "\r")}\``;
  const quoted = JSON.stringify(text);
  const prefersSingle = text.includes('"') && !/['\\]/.test(text);
  return prefersSingle ? `'${quoted.slice(1, -1).replaceAll('\\"', '"')}'` : quoted;
}

/** Members between brackets: on one line where `room` allows. */
export function group(open: string, members: readonly string[], close: string, room = WIDTH): string {
  const pad = open.endsWith("{") && members.length > 0 ? " " : "";
  const line = `${open}${pad}${members.join(", ")}${pad}${close}`;
  if (members.length === 0 || (line.length <= room && !/[\r\n]/.test(line))) return line;
  return `${open}${members.map((member) => `\n  ${indented(member)},`).join("")}\n${close}`;
}

export function sourceOf(value: unknown, room = WIDTH, depth = 0): string {
  const inner = (member: unknown, lead = ""): string => {
    const source = sourceOf(member, WIDTH - 2 * (depth + 1) - lead.length - 1, depth + 1);
    return lead === `${source}: ` && member instanceof Code ? source : lead + source;
  };
  if (value instanceof Code) return value.text;
  if (value instanceof LongInteger) return `${value}n`;
  if (typeof value === "string") return stringSource(value);
  if (Array.isArray(value))
    return group(
      "[",
      value.map((_, index) => inner(exactAt(value, index))),
      "]",
      room,
    );
  if (!isFields(value)) return String(value);
  return group(
    "{",
    Object.keys(value).map((key) => inner(exactAt(value, key), `${keySource(key)}: `)),
    "}",
    room,
  );
}
