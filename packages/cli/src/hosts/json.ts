// jsonc-parser's own `modify` reformats neighbouring lines and drops their comments, so only its tree is used.
import {
  createScanner,
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { lineEndOf, type Syntax } from "./syntax.js";

const endOf = ({ offset, length }: Node): number => offset + length;

const splice = (text: string, start: number, end: number, insert = ""): string =>
  text.slice(0, start) + insert + text.slice(end);

/** Undefined when the text holds nothing but space and comments. */
function treeOf(text: string): Node | undefined {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (!first) return tree;
  const words = printParseErrorCode(first.error).replace(/\B[A-Z]/g, " $&");
  throw new Error(`${words.toLowerCase()} on line ${text.slice(0, first.offset).split("\n").length}`);
}

function commaAfter(text: string, property: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(property));
  scanner.scan();
  return text[scanner.getTokenOffset()] === "," ? scanner.getTokenOffset() : undefined;
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset) + 1))?.[0] ?? "";
}

function setValue(text: string, path: readonly string[], value: unknown): string {
  const lineEnd = lineEndOf(text);
  const root = treeOf(text);
  if (!root) return setValue(`${text.trim() ? text.trimEnd() + lineEnd : ""}{}${lineEnd}`, path, value);
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const written = (indent: string): string =>
    JSON.stringify(value, null, step).replaceAll("\n", lineEnd + indent);

  const node = findNodeAtLocation(root, [...path]);
  if (node) return splice(text, node.offset, endOf(node), written(indentAt(text, node.offset)));
  const name = path.at(-1) as string;
  const holder = findNodeAtLocation(root, path.slice(0, -1));
  if (holder?.type !== "object") return setValue(text, path.slice(0, -1), { [name]: value });

  const outer = indentAt(text, holder.offset);
  const last = holder.children?.at(-1);
  const hasComma = last !== undefined && commaAfter(text, last) !== undefined;
  const closing = endOf(holder) - 1;
  const at = text.slice(0, closing).trimEnd().length;
  const property = `${lineEnd}${outer}${step}${JSON.stringify(name)}: ${written(outer + step)}`;
  const tail = text.slice(at, closing).includes("\n") ? "" : lineEnd + outer;
  const added = splice(text, at, at, `${property}${hasComma ? "," : ""}${tail}`);
  return last && !hasComma ? splice(added, endOf(last), endOf(last), ",") : added;
}

function remove(text: string, key: string, name: string): string {
  const property = findNodeAtLocation(treeOf(text) as Node, [key, name])?.parent as Node;
  const siblings = property.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(property) - 1];
  const ownComma = commaAfter(text, property);
  const cut = ownComma === undefined ? text : splice(text, ownComma, ownComma + 1);
  const before = cut.slice(0, property.offset);
  const after = cut.slice(endOf(property));
  // The line goes too, unless something else stands on it.
  const kept = /^[ \t]*\r?\n/.test(after) ? before.replace(/\r?\n[ \t]*$/, "") + after : before + after;
  const spareComma = ownComma === undefined && previous ? commaAfter(text, previous) : undefined;
  return spareComma === undefined ? kept : splice(kept, spareComma, spareComma + 1);
}

/** JSON, with comments and trailing commas. */
export const json: Syntax = {
  parse(text) {
    const tree = treeOf(text);
    return tree ? getNodeValue(tree) : {};
  },
  set: (text, key, name, fields) =>
    Object.entries(fields).reduce(
      (edited, [field, value]) => setValue(edited, [key, name, field], value),
      text,
    ),
  remove,
};
