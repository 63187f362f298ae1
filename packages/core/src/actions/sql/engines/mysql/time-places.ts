// The server does not tell a parameter's type. But it refuses a geometry wherever a time belongs, before it runs
// anything, and its error names the type that it wanted.
import { messageOf } from "../../../../support/values.js";
import { verbOf } from "../../classify.js";
import type { Param, Statement } from "../../session.js";
import { tokenize } from "../../tokens.js";
import { dialect } from "./dialect.js";
import { isAnswer } from "./errors.js";
import type { Warning } from "./warnings.js";

/** The zone that a place reads a time in. `unknown` is a time whose zone the statement does not show. */
export type Zone = "session" | "utc" | "unknown";

export interface Prober {
  query(sql: string): Promise<unknown>;
  /** These two reject when the server refuses the statement. Neither runs it. */
  prepare(sql: string): Promise<unknown>;
  explain(sql: string, params: Param[]): Promise<unknown>;
}

interface Word {
  text: string;
  start: number;
  end: number;
}

/** The indexes of an expression's first and last words. */
type Span = readonly [first: number, last: number];

const GEOMETRY = "point(0, 0)";
const REFUSAL = /^(Illegal parameter data type|Cannot cast)/;
const MOST_LEVELS = 4;
/** Their result is the time that they were given, or one near it. */
const PASSES_ON =
  /^(cast|convert|timestamp|date|date_add|date_sub|adddate|subdate|addtime|subtime|timestampadd|coalesce|ifnull|nullif|if|greatest|least)$/;
const SUBTRACTS = /^(timestampdiff|datediff|timediff)$/;
const READS_TIME =
  /operation '(cast_as_(date|time)|date|time|to_days|to_seconds|year|quarter|month|week|day|hour|minute|second|extract|last_day|(add|sub)time)/;
const CLOCK = /\b(now|sysdate|curdate|current_(date|timestamp)|localtime(stamp)?|from_unixtime)\b/;
const COLUMN = String.raw`(?:(?:\w+|\x60[^\x60]*\x60)(?: \. )?)+`;
const COMPARES = "[<>=!](?: [<>=])*";
const AFTER_COLUMN = new RegExp(
  String.raw`(?:\b(?:where|and|or|on|not|when|having|select)|[(,]) ${COLUMN} ${COMPARES}$`,
);
const BEFORE_COLUMN = new RegExp(`^(?:${COMPARES}|between) ${COLUMN}(?: (?![(+.-])|$)`);

export class TimePlaces {
  private readonly words: Word[] = [];
  /** Each parameter's index in `words`. */
  private readonly slots: number[];

  constructor(
    private readonly statement: Statement,
    private readonly prober: Prober,
  ) {
    let end = 0;
    for (const { kind, text } of tokenize(statement.sql, dialect)) {
      const start = statement.sql.indexOf(text, end);
      end = start + text.length;
      if (kind !== "comment") this.words.push({ text: text.toLowerCase(), start, end });
    }
    this.slots = this.words.flatMap(({ text }, index) => (text === "?" ? index : []));
  }

  /** Undefined where the server sees no time, as beside a text column. */
  async zoneOf(param: number): Promise<Zone | undefined> {
    const at = this.slots[param] ?? 0;
    let span: Span | undefined = [at, at];
    let found: Zone | undefined;
    for (let level = 0; span && level < MOST_LEVELS; level++) {
      const call = this.callAround(span);
      const name = call ? this.text(call[0], call[0]) : "";
      const after = this.text(span[1] + 1, span[1] + 6);
      if (name === "unix_timestamp") return "session";
      // The author has said which zone it is in.
      if (name === "convert_tz") return /^, ['"](utc|\+00?:00)['"]/.test(after) ? "utc" : undefined;
      const test = name === "in" && call ? this.withNot(call) : this.rangeAround(span);
      const difference = SUBTRACTS.test(name) ? call : undefined;
      // Among several values the server would name the type that they share, and not the column's.
      const refusal = await (test
        ? this.refusalAt(test, `= ${GEOMETRY}`)
        : this.refusalAt(span, GEOMETRY, difference));
      const type = /\b(timestamp|datetime|date|time)\b(?=.*(for operation|in assignment))/.exec(refusal)?.[1];
      if (type === "timestamp") return "session";
      const [first] = test ?? span;
      const before = this.text(first - 12, first - 1) + (test ? " =" : "");
      const isColumn =
        refusal.includes("assignment") || AFTER_COLUMN.test(before) || BEFORE_COLUMN.test(after);
      if (type && isColumn) return "utc";
      if (type && CLOCK.test(`${before.split(/\b(?:and|or|where)\b/).at(-1)} ${after}`)) return "session";
      if (type || READS_TIME.test(refusal)) found = "unknown";
      if (/^[+-] interval (- )?\S+ \w+/.test(after))
        span = [span[0], span[1] + (after.includes("l -") ? 5 : 4)];
      else span = PASSES_ON.test(name) ? call : undefined;
    }
    return found;
  }

  private text(first: number, last: number): string {
    return this.words
      .slice(Math.max(first, 0), last + 1)
      .map(({ text }) => text)
      .join(" ");
  }

  /** From BETWEEN to the end of this, when it is one of the bounds. What is left still parses. */
  private rangeAround([first, last]: Span): Span | undefined {
    if (!/^(between|and)$/.test(this.text(first - 1, first - 1))) return undefined;
    if (/^[+-]$/.test(this.text(last + 1, last + 1))) return undefined;
    const isLower = this.words[first - 1]?.text === "between";
    const start = this.words.findLastIndex(
      ({ text }, at) => at < first - (isLower ? 0 : 1) && /^(between|and)$/.test(text),
    );
    return this.words[start]?.text === "between" ? this.withNot([start, last]) : undefined;
  }

  private withNot([first, last]: Span): Span {
    return [this.words[first - 1]?.text === "not" ? first - 1 : first, last];
  }

  /** The call of which this is a whole argument. */
  private callAround([first, last]: Span): Span | undefined {
    if (!/^[(,]$/.test(this.text(first - 1, first - 1)) || !/^([),]|as)$/.test(this.text(last + 1, last + 1)))
      return undefined;
    const bracket = (from: number, step: number): number => {
      let at = from;
      for (let depth = 1; depth > 0 && this.words[at + step]; ) {
        at += step;
        const { text } = this.words[at] as Word;
        depth += text === "(" ? step : text === ")" ? -step : 0;
      }
      return at;
    };
    const open = bracket(first, -1);
    return open > 0 ? [open - 1, bracket(last, 1)] : undefined;
  }

  /** The server's objection to a geometry in place of `span`. A `difference` is put to it as a choice of its times. */
  private async refusalAt(span: Span, geometry: string, difference?: Span): Promise<string> {
    const { sql, params } = this.statement;
    const swap = (text: string, [first, last]: Span, by: string): string =>
      text.slice(0, this.words[first]?.start) + by + text.slice(this.words[last]?.end);
    let probe = swap(sql, span, geometry);
    if (difference) {
      const [name] = difference;
      const hasUnit = this.text(name, name) === "timestampdiff";
      probe = swap(probe, [name, name + (hasUnit ? 3 : 1)], "coalesce(");
    }
    const others = params.filter((_, index) => {
      const at = this.slots[index] ?? 0;
      return at < span[0] || at > span[1];
    });
    try {
      await this.prober.prepare(probe);
      if (!/^(insert|replace|update)$/.test(verbOf(this.words.map(({ text }) => text)))) return "";
      // What is assigned to a column is checked a step later, and outside strict mode only warned of.
      await this.prober.explain(probe, others);
      const warnings = (await this.prober.query("show warnings")) as Warning[];
      return warnings.find(([, , message]) => REFUSAL.test(message))?.[2] ?? "";
    } catch (error) {
      if (!isAnswer(error)) throw error;
      return REFUSAL.test(messageOf(error)) ? messageOf(error) : "";
    }
  }
}
