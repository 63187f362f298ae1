// From a template and its values to SQL with bound parameters.
import { Bytes } from "../../support/bytes.js";
import { Failure } from "../../support/failure.js";
import { exactAt, LongInteger } from "../../support/long-integers.js";
import { isAbsent } from "../../support/values.js";
import { show } from "../../support/words.js";
import { sentText } from "../../support/write-json.js";
import { refuseHollow } from "../../template/left-out.js";
import { joinParts, type Part, type Value } from "../../template/render.js";
import { textOf } from "../../template/text.js";
import { callsRoutines, mainVerbOf, standsAlone, touchesSession } from "./classify.js";
import type { Dialect } from "./dialect.js";
import { faultOf } from "./faults.js";
import { type ListPlace, listPlaces } from "./lists.js";
import { isIdentifier, misplacedValue } from "./places.js";
import type { Param, Statement } from "./session.js";
import { codeOf, SLOT, slotHolders, tokenize } from "./tokens.js";

/** What a statement's words say about it. */
interface Traits {
  verb: string;
  standsAlone: boolean;
  untidy: boolean;
  callsRoutines: boolean;
}

export interface Bound extends Statement {
  traits: Traits;
}

/** What is known of a statement before its values are. */
interface Shape {
  /** The text around the placeholders. */
  pieces: string[];
  /** Undefined for a placeholder in a comment. */
  places: (ListPlace | undefined)[];
  isEmpty: boolean;
  traits: Traits;
}

const NULL_TEST = /^\s+is\s+(not\s+)?null\b/i;
const CAST_OR_COLLATION = /^\s*(::|collate\b)[\w\s."]+(\([\d\s,]+\))?/i;
const MOST_SHAPES = 64;
/** The lowest of the databases' limits. */
const MOST_PARAMS = 32_766;

function limitParams(count: number): void {
  if (count > MOST_PARAMS)
    throw new Failure(`A query takes at most ${MOST_PARAMS} values, and this has ${count}. Send fewer.`);
}

function shapeOf(text: string, dialect: Dialect, values: readonly Value[]): Shape {
  const tokens = tokenize(text, dialect);
  const fault =
    faultOf(tokens, dialect) ??
    misplacedValue(
      tokens,
      values.map(({ placeholder }) => placeholder),
    );
  if (fault)
    throw new Failure(`${values[fault.slot ?? -1]?.placeholder.source ?? ""} ${fault.message}`.trim());
  const code = codeOf(tokens);
  return {
    pieces: text.split(SLOT),
    places: listPlaces(tokens, dialect),
    isEmpty: code.length === 0,
    traits: {
      verb: mainVerbOf(code),
      standsAlone: standsAlone(code),
      untidy: touchesSession(code, dialect),
      callsRoutines: callsRoutines(code),
    },
  };
}

/** The binder of one query. It yields nothing when the query's blocks leave no statement. */
export function binder(dialect: Dialect): (parts: readonly Part[]) => Bound | undefined {
  const shapes = new Map<string, Shape>();
  return (parts) => {
    const values = parts.filter((part) => typeof part !== "string");
    // Already here, since an `each` block can yield more text than is safe to tokenize.
    limitParams(values.length);
    const text = joinParts(parts, () => SLOT);
    const shape = shapes.get(text) ?? shapeOf(text, dialect, values);
    if (shapes.size < MOST_SHAPES) shapes.set(text, shape);
    if (shape.isEmpty) return undefined;
    const writer = new Writer(dialect, shape.pieces[0] ?? "");
    for (const [index, value] of values.entries()) {
      const after = shape.pieces[index + 1] ?? "";
      const place = shape.places[index];
      // The space keeps a left-out value from joining `*` and `/`, which would end the comment.
      if (!place) writer.sql += ` ${after}`;
      else writer.write(value, place, after);
    }
    limitParams(writer.params.length);
    const { sql, params, origins, longIntegers } = writer;
    return { sql, params, origins, longIntegers, traits: shape.traits };
  };
}

class Writer {
  readonly params: Param[] = [];
  readonly origins: number[] = [];
  longIntegers: number[] | undefined;

  constructor(
    private readonly dialect: Dialect,
    public sql: string,
  ) {}

  write(part: Value, place: ListPlace, after: string): void {
    const { value, placeholder } = part;
    if (isIdentifier(placeholder)) this.append(quoteIdentifier(part, this.dialect), after);
    else if (Array.isArray(value)) this.writeList(value, part, place, after);
    else if (this.dialect.textCast && NULL_TEST.test(after))
      this.append(this.bind(value) + this.dialect.textCast, after);
    else this.append(this.bind(part.exact ?? value), after);
    while (this.origins.length < this.params.length) this.origins.push(placeholder.range[0]);
  }

  private writeList(items: unknown[], part: Value, place: ListPlace, after: string): void {
    const { source } = part.placeholder;
    const { array, textCast } = this.dialect;
    if (place === "tested" || place === "json") {
      this.append(this.bind(items) + textCast, after);
    } else if (place === "array" && array) {
      this.append(
        array(items.map(paramOf), (param) => this.mark(param)),
        after,
      );
    } else if (place === "one" || (place === "row" && items.length < 2)) {
      const asArray = array ? `${source}::text[] (or another type) for an array, ` : "";
      throw new Failure(
        `${source} is a list, which gives one parameter for each item, but one value belongs here. Write ${asArray}{{json list}} for JSON, or "in (${source})".`,
      );
    } else if (items.length > 0) {
      this.append(items.map((_, index) => this.bind(exactAt(items, index))).join(", "), after);
    } else if (place === "members") {
      this.sql = withoutComments(this.sql, this.dialect, "end");
      this.writeNoMembers(withoutComments(after.replace(CAST_OR_COLLATION, ""), this.dialect, "start"));
    } else {
      refuseHollow(part);
      this.append("null", after);
    }
  }

  /** NULL would do for `in`, but would make `not in` match nothing too, and an array hold one item. */
  private writeNoMembers(after: string): void {
    const test = after.startsWith(")") ? /\b(not\s+)?in\s*\($/i.exec(this.sql) : null;
    if (this.sql.endsWith(",")) this.sql = this.sql.slice(0, -1) + after;
    else if (!test) this.sql += after.replace(/^,/, "");
    else this.sql = this.sql.slice(0, test.index) + this.dialect.inNothing(test[0], Boolean(test[1])) + after;
  }

  private bind(value: unknown): string {
    if (value instanceof LongInteger) {
      this.longIntegers ??= [];
      this.longIntegers.push(this.params.length);
    }
    return this.mark(paramOf(value));
  }

  private mark(param: Param): string {
    return this.dialect.marker(this.params.push(param));
  }

  /** Spaces keep the text from fusing with its neighbours, as `$1` would with a digit. */
  private append(text: string, after: string): void {
    const fuses = (character = ""): string => (/[\w$"`&\u0080-\uffff]/.test(character) ? " " : "");
    this.sql += fuses(this.sql.at(-1)) + text + fuses(after[0]) + after;
  }
}

/** Trims one side of a piece of SQL, comments included. */
function withoutComments(sql: string, dialect: Dialect, side: "start" | "end"): string {
  const trim = (text: string): string => (side === "start" ? text.trimStart() : text.trimEnd());
  if (!/--|#|\/\*/.test(sql)) return trim(sql);
  const tokens = tokenize(sql, dialect);
  let rest = trim(sql);
  for (const { kind, text } of side === "start" ? tokens : tokens.reverse()) {
    if (kind !== "comment") break;
    rest = trim(side === "start" ? rest.slice(text.length) : rest.slice(0, -text.trimEnd().length));
  }
  return rest;
}

function paramOf(value: unknown): Param {
  if (isAbsent(value)) return null;
  if (typeof value === "number" || typeof value === "boolean" || value instanceof Bytes) return value;
  const text = sentText(value);
  if (text.includes("\0")) throw new Failure("Text for a database cannot hold a zero byte. Send it without.");
  return text;
}

/** A list gives a qualified name, such as "schema"."table". */
function quoteIdentifier({ value, placeholder }: Value, dialect: Dialect): string {
  const names = [value].flat();
  if (names.length === 0 || names.some((name) => typeof name !== "string" || !/^[^\0]+$/.test(name)))
    throw new Failure(`${placeholder.source} needs a name but got ${show(value)}.`);
  const mark = dialect.nameQuote;
  return names.map((name) => mark + String(name).replaceAll(mark, mark + mark) + mark).join(".");
}

/** A script cannot take parameters, so its values, which only the author sets, are written as literals. */
export function inlineValues(parts: readonly Part[], dialect: Dialect): string {
  const holders = slotHolders(
    tokenize(
      joinParts(parts, () => SLOT),
      dialect,
    ),
  );
  return joinParts(parts, (part) => {
    if (holders.shift()?.kind === "comment") return " ";
    if (isIdentifier(part.placeholder)) return quoteIdentifier(part, dialect);
    if (isAbsent(part.value)) return "null";
    return dialect.quoteText(textOf(part.value));
  });
}
