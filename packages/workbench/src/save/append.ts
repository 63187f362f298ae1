// Adds a test to a file as text, so that every byte that was there stays.
import { isDeepStrictEqual } from "node:util";
import { YamlFile } from "@mcpgen/core/manifest";
import { decodeText, type Fields, own } from "@mcpgen/core/support";
import {
  Document,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  parseDocument,
  visit,
  type YAMLMap,
  type YAMLSeq,
} from "yaml";

const LONGEST_INLINE = 70;

const ENCODERS: readonly ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
];

interface Splice {
  start: number;
  end: number;
  text: string;
}

const insert = (at: number, text: string): Splice => ({ start: at, end: at, text });
const rangeOf = (node: unknown): [number, number, number] => (isNode(node) && node.range) || [0, 0, 0];
const columnOf = (text: string, at: number): number => at - text.lastIndexOf("\n", at - 1) - 1;
const indented = (lines: string, by: number): string =>
  lines.replace(/(^|\n)(?=[^\n])/g, `$1${" ".repeat(by)}`);

/** One item of a block list, with short collections on one line. */
export function testYaml(test: object): string {
  const document = new Document([test], { aliasDuplicateObjects: false });
  visit(document, {
    // As a block, a text that ends in blank lines would take in those that follow it in the file.
    Scalar(_, node) {
      if (/(^|\n)\s*\n$|\n\s+$/.test(String(node.value))) node.type = "QUOTE_DOUBLE";
    },
    Collection(_, node, path) {
      const json = JSON.stringify(node);
      const isMock = isSeq(path.at(-1)) && path.length <= 5;
      const holdsMocks = isSeq(node) && path.length === 4;
      node.flow =
        path.length > 2 && !isMock && !holdsMocks && json.length <= LONGEST_INLINE && !json.includes("\\n");
    },
  });
  return document.toString({ lineWidth: 0 });
}

/** The start of the line after a node's last value. Comments that follow it may belong to what comes next. */
function lineAfter(text: string, node: unknown): number {
  if ((isMap(node) || isSeq(node)) && !node.flow) {
    const last = node.items.at(-1);
    return lineAfter(text, isNode(last) ? last : (own(last, "value") ?? own(last, "key")));
  }
  const end = text.indexOf("\n", rangeOf(node)[1] - 1);
  return end === -1 ? text.length : end + 1;
}

function blockEdit(text: string, at: number, lines: string): Splice {
  return insert(at, text[at - 1] === "\n" ? lines : `\n${lines}`);
}

/** Adds to `[…]` or `{…}`, on lines of its own where the items have theirs. */
function flowEdit(text: string, holder: YAMLMap | YAMLSeq, label: string, value: unknown): Splice {
  const last: unknown = holder.items.at(-1);
  if (last === undefined) return insert(rangeOf(holder)[0] + 1, label + JSON.stringify(value));
  const [start] = rangeOf(isNode(last) ? last : own(last, "key"));
  const [, end] = rangeOf(isNode(last) ? last : own(last, "value"));
  const lead = text.slice(start - columnOf(text, start), start);
  if (lead.trim() !== "") return insert(end, `, ${label}${JSON.stringify(value)}`);
  const unit = /\n([ \t]+)/.exec(text)?.[1] ?? "  ";
  return insert(end, `,${`\n${label}${JSON.stringify(value, null, unit)}`.replaceAll("\n", `\n${lead}`)}`);
}

function editsFor(text: string, root: YAMLMap<Node, Node | null>, test: object): Splice[] {
  const pair = root.items.find(({ key }) => isScalar(key) && key.value === "tests");
  const list = pair?.value;
  if (isSeq(list) && list.flow && (root.flow || list.items.length > 0))
    return [flowEdit(text, list, "", test)];
  if (isSeq(list) && !list.flow) {
    const [first, second] = list.items;
    const isSpaced = second !== undefined && /^\r?\n/.test(text.slice(lineAfter(text, first)));
    const item = indented(testYaml(test), columnOf(text, rangeOf(list)[0]));
    return [blockEdit(text, lineAfter(text, list), isSpaced ? `\n${item}` : item)];
  }
  const [start, end] = rangeOf(list);
  if (root.flow)
    return [pair ? { start, end, text: JSON.stringify([test]) } : flowEdit(text, root, '"tests": ', [test])];
  const margin = columnOf(text, rangeOf(root.items[0]?.key)[0]);
  const nested = root.items.map(({ value }) => value).find((value) => isMap(value) && !value.flow);
  const items = indented(testYaml(test), nested ? columnOf(text, rangeOf(nested)[0]) : margin + 2);
  if (!pair) {
    // Before the mark that ends the document, where there is one.
    const closing = text.slice(lineAfter(text, root)).search(/^\.\.\./m);
    const at = closing === -1 ? text.length : lineAfter(text, root) + closing;
    return [blockEdit(text, at, `\n${" ".repeat(margin)}tests:\n${items}`)];
  }
  // An empty value, such as `[]` or `null`, gives way.
  const removal = end > start ? [{ start: text[start - 1] === " " ? start - 1 : start, end, text: "" }] : [];
  return [...removal, blockEdit(text, lineAfter(text, end > start ? list : pair.key), items)];
}

/** The file with the test at the end of its `tests`, and the line that it starts on. Undefined where that would change anything else. */
export function appendTest(bytes: Buffer, test: object): { bytes: Buffer; line: number } | undefined {
  const original = decodeText(bytes);
  const encode = ENCODERS.find((candidate) => {
    const encoded = candidate(original);
    return encoded.equals(bytes.subarray(-encoded.length));
  });
  const text = original.replace(/\r(?!\n)/g, "\n");
  const root = parseDocument(text).contents;
  if (!encode || !isMap(root)) return undefined;
  const lineEnd = /\r\n?|\n/.exec(original)?.[0] ?? "\n";
  const edited = editsFor(text, root as YAMLMap<Node, Node | null>, test).reduceRight(
    (sofar, edit) => sofar.slice(0, edit.start) + edit.text.replaceAll("\n", lineEnd) + sofar.slice(edit.end),
    original,
  );

  const [before, after] = [new YamlFile("", original).data as Fields, new YamlFile("", edited)];
  const earlier = (before.tests ?? []) as unknown[];
  const plain = (data: unknown): unknown => JSON.parse(JSON.stringify(data ?? null));
  if (!isDeepStrictEqual(plain(after.data), plain({ ...before, tests: [...earlier, test] })))
    return undefined;
  const mark = bytes.subarray(0, bytes.length - encode(original).length);
  return { bytes: Buffer.concat([mark, encode(edited)]), line: after.linesOf(["tests", earlier.length])[0] };
}
