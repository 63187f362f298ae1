import { type Alias, isAlias, isNode, isScalar, isSeq, type Node, type Scalar, type YAMLMap } from "yaml";
import { exactAt, LongInteger, plain, settle } from "../support/long-integers.js";
import { MEGABYTE } from "../support/units.js";
import { type Fields, isFields } from "../support/values.js";
import { suggest } from "../support/words.js";
import { DEEPEST, type TextProblem, tooDeep, UnreadableYaml, unquotedPlaceholder } from "./parse.js";

const MOST_ALIASED_VALUES = 500_000;
const MOST_ALIASED_TEXT = 32 * MEGABYTE;
const MOST_SUGGESTIONS = 100;
/** Schema bounds must stay numbers, even when that rounds them. */
const BOUND = /^(minimum|maximum|exclusiveMinimum|exclusiveMaximum)$/;

/** Stands for a value whose mistake is already reported. */
export const REPORTED = Symbol("reported");

/** A key as written: `404` and `1.10` are text. */
export const keyText = (key: Scalar): string => key.source ?? String(key.value);

export const isMergeKey = (key: unknown): boolean =>
  isScalar(key) && key.type === "PLAIN" && key.source === "<<";

/** A number that JSON would round or turn into null becomes text. */
function exactValue({ value, source = "" }: Scalar): unknown {
  if (typeof value !== "number" || Number.isSafeInteger(value)) return value;
  if (!Number.isFinite(value)) return source;
  return /^([+-]?\d+|0[xo][\da-f]+)$/i.test(source) ? new LongInteger(String(BigInt(source))) : value;
}

/** Turns YAML nodes into plain data, with each alias a copy, and finds what is wrong on the way. */
export class Converter {
  readonly problems: TextProblem[] = [];
  readonly targets = new Map<Alias, Node>();
  private readonly anchors = new Map<string, Node>();
  private expanding: Alias | undefined;
  private aliasedValues = 0;
  private aliasedText = 0;

  constructor(
    private readonly text: string,
    private readonly lineAt: (offset: number) => number,
    private readonly hasSchemas: boolean,
  ) {}

  convert(node: unknown, depth = 0, key = ""): unknown {
    if (!isNode(node)) return null;
    if (this.expanding) this.charge(node, this.expanding);
    else if (!isAlias(node) && node.anchor) this.anchors.set(node.anchor, node);
    if (isAlias(node)) return this.expand(node, depth, key);
    if (isScalar(node)) {
      const value = this.hasSchemas && BOUND.test(key) ? node.value : exactValue(node);
      return depth === 0 ? plain(value) : value;
    }
    if (depth >= DEEPEST) throw tooDeep((this.expanding ?? node).range?.[0] ?? 0);
    return isSeq(node)
      ? settle(node.items.map((item) => this.convert(item, depth + 1)))
      : this.mapping(node, depth + 1);
  }

  private mapping(node: YAMLMap, depth: number): unknown {
    const start = node.range?.[0] ?? 0;
    if (node.flow && this.text.startsWith("{{", start)) {
      if (!this.expanding) this.problems.push(unquotedPlaceholder(this.text, start));
      return REPORTED;
    }
    const fields: Fields = {};
    const written = new Map<string, Scalar>();
    for (const { key, value } of node.items) {
      if (!isScalar(key) || keyText(key) === "__proto__") {
        this.report(
          isNode(key) ? key : node,
          "invalid-key",
          "This cannot be a key. Use a plain name, or put the value in quotes.",
        );
      } else if (isMergeKey(key)) {
        this.merge(fields, key, this.convert(value, depth - 1));
      } else {
        const name = keyText(key);
        const earlier = written.get(name);
        if (earlier) {
          const line = this.lineAt(earlier.range?.[0] ?? 0);
          this.report(
            key,
            "duplicate-key",
            `"${name}" is already set on line ${line}. Remove or rename one of the two.`,
          );
        } else {
          written.set(name, key);
          fields[name] = this.convert(value, depth, name);
        }
      }
    }
    return settle(fields);
  }

  private merge(fields: Fields, key: Scalar, merged: unknown): void {
    for (const source of [merged].flat()) {
      if (isFields(source) && !(source instanceof LongInteger)) {
        for (const name of Object.keys(source))
          if (!Object.hasOwn(fields, name)) fields[name] = exactAt(source, name);
      } else if (source !== REPORTED) {
        this.report(
          key,
          "invalid-value",
          '"<<" merges mappings only. Give it an alias of one, such as *defaults.',
        );
      }
    }
  }

  private expand(alias: Alias, depth: number, key: string): unknown {
    const outer = this.expanding;
    const target = outer ? this.targets.get(alias) : this.anchors.get(alias.source);
    const at = alias.range?.[0] ?? 0;
    if (target === undefined) {
      // Each suggestion reads every anchor, so only the first problems get one.
      const known = outer || this.problems.length > MOST_SUGGESTIONS ? [] : [...this.anchors.keys()];
      const fix = suggest(alias.source, known, "If this is text, put it in quotes.");
      this.report(alias, "yaml-syntax", `No anchor &${alias.source} comes before this. ${fix}`);
      return REPORTED;
    }
    if (target.range && target.range[0] <= at && at < target.range[1]) {
      this.report(
        alias,
        "yaml-syntax",
        `*${alias.source} stands inside its own anchor, so it would never end. Move it out.`,
      );
      return REPORTED;
    }
    this.targets.set(alias, target);
    this.expanding ??= alias;
    const value = this.convert(target, depth, key);
    this.expanding = outer;
    return value;
  }

  private charge(node: Node, alias: Alias): void {
    this.aliasedValues += 1;
    if (isScalar(node)) this.aliasedText += node.source?.length ?? 0;
    if (this.aliasedValues <= MOST_ALIASED_VALUES && this.aliasedText <= MOST_ALIASED_TEXT) return;
    const [start = 0, end = 0] = alias.range ?? [];
    const message = "Aliases expand to over 500,000 values or 32 MB by here. Use fewer aliases of aliases.";
    throw new UnreadableYaml({ start, end, rule: "limit-exceeded", message });
  }

  private report(node: Node, rule: string, message: string): void {
    const [start = 0, end = 0] = node.range ?? [];
    if (!this.expanding) this.problems.push({ start, end, rule, message });
  }
}
