// Writes data as TypeScript source, laid out as a formatter would.
import { exactAt, isFields, LongInteger } from "@mcpgen/core/support";
import { type Comments, commented, isCommentOnly } from "./comments.js";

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
  if (members.length === 0 || (line.length <= room && !/[\r\n]/.test(line) && !members.some(isCommentOnly)))
    return line;
  const lines = members.map((member) => `\n  ${indented(member)}${isCommentOnly(member) ? "" : ","}`);
  return `${open}${lines.join("")}\n${close}`;
}

export function sourceOf(value: unknown, room = WIDTH, depth = 0, comments?: Comments): string {
  const inner = (key: string | number, lead = ""): string[] => {
    const [member, own] = [exactAt(value, key), comments?.at(key)];
    const source = sourceOf(member, WIDTH - 2 * (depth + 1) - lead.length - 1, depth + 1, own);
    return commented(lead === `${source}: ` && member instanceof Code ? source : lead + source, own);
  };
  if (value instanceof Code) return value.text;
  if (value instanceof LongInteger) return `${value}n`;
  if (typeof value === "string") return stringSource(value);
  if (Array.isArray(value))
    return group(
      "[",
      value.flatMap((_, index) => inner(index)),
      "]",
      room,
    );
  if (!isFields(value)) return String(value);
  // A manifest may write a list for the one key of a mapping, as in `command: [git, log]`.
  const [list, ...others] = Object.keys(value).filter((key) => Array.isArray(value[key]));
  if (comments && list !== undefined && others.length === 0)
    for (const index of (value[list] as unknown[]).keys())
      if (!Object.hasOwn(value, index)) comments.move([index], [list, index]);
  return group(
    "{",
    Object.keys(value).flatMap((key) => inner(key, `${keySource(key)}: `)),
    "}",
    room,
  );
}
