import { resolve } from "node:path";
import {
  type Alias,
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  type Pair,
} from "yaml";
import type { Diagnostic } from "../api/diagnostics.js";
import type { Problem } from "../spec/checker.js";
import { lazy, type Path } from "../support/values.js";
import type { Range } from "../template/syntax.js";
import { Converter, isMergeKey, keyText } from "./convert.js";
import { parseDocument, type TextProblem, UnreadableYaml } from "./parse.js";
import { syntaxProblems } from "./syntax-errors.js";

interface FoundNode {
  key: Node | undefined;
  value: Node | undefined;
  /** The whole path exists; otherwise this is its nearest ancestor. */
  exact: boolean;
}

/** A typed array, since a file of empty lines would fill the heap with a plain one. */
function lineStartsOf(text: string): Uint32Array {
  const starts = new Uint32Array(text.length + 1);
  let lines = 1;
  for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) starts[lines++] = at + 1;
  return starts.slice(0, lines);
}

/** One parsed file: its data, and the way from a path in that data back to a line and a column. */
export class YamlFile {
  readonly absolutePath: string;
  readonly text: string;
  /** Undefined when the file is too broken to read on. */
  readonly data: unknown;
  readonly syntaxDiagnostics: Diagnostic[];
  readonly document: Document.Parsed | undefined;
  /** Misspelt keys that checking reads as what was meant, by the corrected path. */
  readonly writtenKeys = new Map<string, string>();
  private readonly targets: ReadonlyMap<Alias, Node>;
  private readonly pairs = new WeakMap<Node, Map<string, Pair>>();
  private readonly lineStarts = lazy(() => lineStartsOf(this.text));

  /** `path` is as the user would write it, and appears in diagnostics. */
  constructor(
    readonly path: string,
    text: string,
    kind: "manifest" | "data" = "manifest",
  ) {
    this.absolutePath = resolve(path);
    this.text = text.replace(/\r\n?/g, "\n");
    const converter = new Converter(this.text, (offset) => this.position(offset)[0], kind === "manifest");
    this.targets = converter.targets;
    let problems: TextProblem[];
    try {
      this.document = parseDocument(this.text);
      problems = syntaxProblems(this.document, this.text);
      if (problems.every(({ rule }) => rule === "unquoted-placeholder")) {
        const data = converter.convert(this.document.contents);
        // Past an unquoted placeholder that began a value, the rest of the file is still sound.
        const found = new Set(converter.problems.map(({ start }) => start));
        const sound = problems.every(({ start }) => found.has(start));
        if (sound) [this.data, problems] = [data, converter.problems];
      }
    } catch (error) {
      if (!(error instanceof UnreadableYaml)) throw error;
      problems = [error.problem];
    }
    this.syntaxDiagnostics = problems.map((problem) => this.diagnosticAt(problem));
  }

  diagnostic({ path, rule, message, onKey, range }: Problem): Diagnostic {
    const { key, value } = this.find(path);
    const isEmpty = value?.range?.[0] === value?.range?.[1];
    const node = (onKey || isEmpty || !isScalar(value) ? key : value) ?? value;
    const [start = 0, end = 0] = node?.range ?? [];
    const inner = range && isScalar(node) && this.narrow(String(node.value), range, start, end);
    const lineEnd = this.text.indexOf("\n", start);
    const [from, to] = inner || [start, lineEnd === -1 ? end : Math.min(end, lineEnd)];
    return this.diagnosticAt({ start: from, end: to, rule, message });
  }

  /** A number or boolean as it was written, such as `1.10` or `0755`. */
  writtenText(path: Path): string | undefined {
    const { value, exact } = this.find(path);
    return exact && isScalar(value) ? value.source : undefined;
  }

  /** A mapping's keys in the order written, which an object does not keep for keys such as `404`. */
  keysAt(path: Path): string[] {
    const { value, exact } = this.find(path);
    return exact && value ? [...this.pairsOf(value).keys()] : [];
  }

  /** The first and last line of an entry as it is written, its key included. */
  linesOf(path: Path): [first: number, last: number] {
    const { key, value } = this.find(path);
    const start = (key ?? value)?.range?.[0] ?? 0;
    return [this.position(start)[0], this.position(Math.max(start, (value?.range?.[1] ?? 0) - 1))[0]];
  }

  private find(path: Path): FoundNode {
    let place: FoundNode = { key: undefined, value: this.follow(this.document?.contents), exact: true };
    for (const [index, step] of path.entries()) {
      const { value } = place;
      // A list may stand for one key of a mapping, as in `command: [git, log]`.
      if (isSeq(value) && Number.isNaN(Number(step)) && typeof path[index + 1] === "number") continue;
      const misspelt =
        this.writtenKeys.size > 0 && this.writtenKeys.get(JSON.stringify(path.slice(0, index + 1)));
      const written = misspelt || String(step);
      const pair = value && this.pairsOf(value).get(written);
      const item = isSeq(value) ? this.follow(value.items[Number(step)]) : undefined;
      if (pair) place = { key: this.follow(pair.key), value: this.follow(pair.value), exact: true };
      else if (item) place = { key: undefined, value: item, exact: true };
      else return { ...place, exact: false };
    }
    return place;
  }

  private follow(node: unknown): Node | undefined {
    if (isAlias(node)) return this.targets.get(node) ?? node;
    return isNode(node) ? node : undefined;
  }

  /** A mapping's pairs by key, merged ones included. */
  private pairsOf(node: Node): Map<string, Pair> {
    const known = this.pairs.get(node);
    if (known) return known;
    const pairs = new Map<string, Pair>();
    const ownKeys = new Set<string>();
    for (const pair of isMap(node) ? node.items : []) {
      if (isMergeKey(pair.key)) {
        const merged = this.follow(pair.value);
        const sources = (isSeq(merged) ? merged.items : [merged]).flatMap(
          (source) => this.follow(source) ?? [],
        );
        for (const [name, inherited] of sources.flatMap((source) => [...this.pairsOf(source)])) {
          if (!pairs.has(name)) pairs.set(name, inherited);
        }
      } else if (isScalar(pair.key) && !ownKeys.has(keyText(pair.key))) {
        ownKeys.add(keyText(pair.key));
        pairs.set(keyText(pair.key), pair);
      }
    }
    this.pairs.set(node, pairs);
    return pairs;
  }

  /** Quoting and folding shift offsets, so a stretch of a value is found again as the same occurrence of its text. */
  private narrow(value: string, [from, to]: Range, start: number, end: number): Range | undefined {
    const wanted = value.slice(from, to);
    const [word = ""] = wanted.split(/[\s"'\\]/, 1);
    if (word === "") return undefined;
    const isBlock = /[|>]/.test(this.text.charAt(start));
    let at = (isBlock ? this.text.indexOf("\n", start) : start) - 1;
    for (let seen = value.indexOf(word); seen !== -1 && seen <= from; seen = value.indexOf(word, seen + 1)) {
      at = this.text.indexOf(word, at + 1);
      if (at === -1 || at >= end) return undefined;
    }
    return [at, at + (this.text.startsWith(wanted, at) ? wanted : word).length];
  }

  diagnosticAt({ start, end, rule, message }: TextProblem): Diagnostic {
    const [line, column] = this.position(start);
    const [endLine, endColumn] = this.position(Math.max(start, end));
    return { file: this.path, line, column, endLine, endColumn, severity: "error", rule, message };
  }

  private position(offset: number): [line: number, column: number] {
    const starts = this.lineStarts();
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return [low + 1, offset - (starts[low] ?? 0) + 1];
  }
}
