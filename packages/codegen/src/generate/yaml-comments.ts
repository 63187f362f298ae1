// Finds each comment of a YAML file, and the entry that it is about.
import type { YamlFile } from "@mcpgen/core/manifest";
import type { Path } from "@mcpgen/core/support";
import { CST, isAlias, isMap, isNode, isScalar, isSeq, Lexer } from "yaml";

export interface YamlComment {
  /** Empty for the file as a whole. */
  path: Path;
  lines: string[];
  isAfter: boolean;
  /** Of its first `#`. */
  offset: number;
}

/** A key with its value, or an item of a list. */
interface Entry {
  path: Path;
  start: number;
  end: number;
  holder: Entry | undefined;
  /** The paths of the aliases of its anchor. */
  uses: Path[];
}

/** It tells an editor which schema the YAML has. */
const MODELINE = /^\s*yaml-language-server:/;
const MARKERS = [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR];

const lineStart = (text: string, offset: number): number => text.lastIndexOf("\n", offset - 1) + 1;

/** Comments on lines of their own, one below the other, are one block. */
function blocksIn(text: string): { lines: string[]; offset: number; standsAlone: boolean }[] {
  const blocks: ReturnType<typeof blocksIn> = [];
  let [offset, previous, nextLine] = [0, "", -1];
  for (const lexeme of new Lexer().lex(text)) {
    if (lexeme.startsWith("#") && previous !== CST.SCALAR && !MODELINE.test(lexeme.slice(1))) {
      const start = lineStart(text, offset);
      const standsAlone = text.slice(start, offset).trim() === "";
      const line = lexeme.replace(/^# ?/, "");
      const last = blocks.at(-1);
      const continues = last && standsAlone && start === nextLine;
      if (continues && offset - start === last.offset - lineStart(text, last.offset)) last.lines.push(line);
      else blocks.push({ lines: [line], offset, standsAlone });
      nextLine = offset + lexeme.length + 1;
    }
    if (previous === CST.SCALAR || !MARKERS.includes(lexeme)) offset += lexeme.length;
    previous = lexeme;
  }
  return blocks;
}

/** In reading order, so a holder comes before what it holds. */
function entriesOf({ document }: YamlFile): Entry[] {
  const entries: Entry[] = [];
  const anchors = new Map<string, Entry>();
  const visit = (first: unknown, value: unknown, path: Path, holder: Entry | undefined): void => {
    const [start = 0, keyEnd = 0] = (isNode(first) && first.range) || [];
    const anchor = isNode(value) && !isAlias(value) ? value.anchor : undefined;
    const entry = { path, start, end: (isNode(value) && value.range?.[1]) || keyEnd, holder, uses: [] };
    entries.push(entry);
    if (anchor) anchors.set(anchor, entry);
    if (isAlias(value)) anchors.get(value.source)?.uses.push(path);
    visitInside(value, path, entry);
  };
  const visitInside = (node: unknown, path: Path, holder?: Entry, isMerged = false): void => {
    if (isSeq(node))
      for (const [index, item] of node.items.entries())
        visit(item, item, isMerged ? path : [...path, index], holder);
    for (const { key, value } of isMap(node) ? node.items : []) {
      const name = isScalar(key) ? (key.source ?? "") : "";
      if (name === "<<" && isSeq(value)) visitInside(value, path, holder, true);
      else visit(key, value, name === "<<" ? path : [...path, name], holder);
    }
  };
  visitInside(document?.contents, []);
  return entries;
}

function* outwardsFrom(entry: Entry | undefined): Generator<Entry> {
  for (let at = entry; at; at = at.holder) yield at;
}

const isExtension = ([key]: Path): boolean => String(key).startsWith("x-");

/** A top-level key that starts with `x-` is not generated, but a copy of what it anchors is, at each alias. */
function placesOf(path: Path, anchored: readonly Entry[]): Path[] {
  if (!isExtension(path)) return [path];
  const uses = anchored
    .filter((entry) => isExtension(entry.path) && entry.path.every((key, depth) => key === path[depth]))
    .flatMap((entry) =>
      entry.uses.map((use) => ({ entry, place: [...use, ...path.slice(entry.path.length)] })),
    );
  if (uses.length === 0) return [path];
  return uses.flatMap(({ entry, place }) =>
    placesOf(
      place,
      anchored.filter((other) => other !== entry),
    ),
  );
}

export function commentsOf(yaml: YamlFile): YamlComment[] {
  const { text } = yaml;
  const blocks = text.includes("#") ? blocksIn(text) : [];
  const entries = blocks.length > 0 ? entriesOf(yaml) : [];
  const anchored = entries.filter(({ uses }) => uses.length > 0);
  const columnOf = (offset: number): number => offset - lineStart(text, offset);
  // That of an item's dash.
  const indentOf = ({ start }: Entry): number => text.slice(lineStart(text, start), start + 1).search(/\S/);
  let passed = 0;
  return blocks.flatMap(({ lines, offset, standsAlone }) => {
    while ((entries[passed]?.start ?? offset) < offset) passed += 1;
    const [next, before] = [entries[passed], [...outwardsFrom(entries[passed - 1])]];
    const start = lineStart(text, offset);
    let [entry, isAfter] = [next, false];
    if (!standsAlone) {
      const endsHere = before.filter(({ end }) => end > start);
      entry = endsHere.findLast((other) => other.start >= start) ?? endsHere[0] ?? next;
      // One beside the first key of an item is about that key.
      if (typeof entry?.path.at(-1) === "number" && text[entry.start] !== "{")
        entry = endsHere.findLast((other) => other.holder === entry) ?? entry;
    } else if (before.length === 0) entry = undefined;
    else if (!next || (columnOf(offset) > indentOf(next) && next.holder !== before[0])) {
      // It ends a block, as a key that is commented out does.
      const above = before.find((other) => indentOf(other) <= columnOf(offset));
      [entry, isAfter] = [columnOf(offset) > 0 ? above : undefined, true];
    }
    return placesOf(entry?.path ?? [], anchored).map((path) => ({ path, lines, isAfter, offset }));
  });
}
