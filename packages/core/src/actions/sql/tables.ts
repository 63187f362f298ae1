// What `import sql` asks of an engine, in its tables.ts. No server loads it.
import type { Dialect } from "./dialect.js";
import { type Token, tokenize } from "./tokens.js";

/** `label` is text that can be compared but not searched, such as a UUID. `other` is text that can be neither. */
export type ColumnKind =
  | "integer"
  | "number"
  | "decimal"
  | "boolean"
  | "text"
  | "label"
  | "date"
  | "timestamp"
  | "json"
  | "list"
  | "bytes"
  | "untyped"
  | "other";

/** Gives the SQL around a placeholder or a column's name. */
export type Wrap = (sql: string) => string;

export interface ColumnType {
  kind: ColumnKind;
  /** As the database writes it. */
  declared: string;
  /** Of an enum, or of a CHECK that lists them. */
  values?: string[];
  maxLength?: number;
  /** Of a list's items. */
  item?: ColumnType;
  /** Turns an input into a value of the column, where that takes more than a placeholder. */
  write?: Wrap;
  /** Turns the column into what a reply shows, where that takes more than its name. */
  read?: Wrap;
  /** Stand around the two sides of a comparison. */
  compare?: { column: Wrap; value: Wrap };
  /** How its values are written, for a description. */
  spelling?: string;
}

export interface Column extends ColumnType {
  name: string;
  comment?: string;
  isNullable: boolean;
  /** The SQL that stands for its default in an INSERT. */
  defaultSql?: string;
  /** Only the database gives it values: it counts up, or is computed. */
  isGenerated: boolean;
}

export interface Table {
  /** Only where the name alone does not find it. */
  schema?: string;
  name: string;
  isView: boolean;
  comment?: string;
  columns: Column[];
  /** The columns of each unique key, the primary one first. */
  keys: string[][];
  /** By column, the table that a foreign key leads to. */
  references: Map<string, string>;
  /** Why it cannot be read. */
  fault?: string;
}

/** Runs a statement that only reads, and gives all its rows. */
export type Query = <Row>(sql: string) => Promise<Row[]>;

export interface Importing {
  /** Whether a URL is one of its own, or else whether a file that starts with `head` is. */
  isOwn(location: { url: string } | { head: string }): boolean;
  tables(query: Query): Promise<Table[]>;
  /** In lower case. Undefined when the database does not tell, so that every name gets quotes. */
  keywords(query: Query): Promise<string[] | undefined>;
  /** A condition that holds when `text` has `part` in it, in any letter case. */
  contains(text: string, part: string): string;
  /** The end of an INSERT that gives no value. */
  onlyDefaults: string;
  /** Where an INSERT cannot return its row: the SQL for the key that it has just counted up. */
  lastKey: string | undefined;
}

export const standardContains: Importing["contains"] = (text, part) =>
  `position(lower(${part}) in lower(${text})) > 0`;

/** A JSON number keeps 15 digits, so a decimal that may be longer travels as text. */
export const decimalKind = (precision: number | undefined): ColumnKind =>
  precision === undefined || precision > 15 ? "decimal" : "number";

/** The rows of a catalogue by the table that they belong to. */
export function byTable<Row>(
  rows: readonly Row[],
  tableOf: (row: Row) => unknown,
): (table: unknown) => Row[] {
  const groups = new Map<unknown, Row[]>();
  for (const row of rows) {
    const group = groups.get(tableOf(row)) ?? [];
    groups.set(tableOf(row), group);
    group.push(row);
  }
  return (table) => groups.get(table) ?? [];
}

/** Runs a query whose column `owner` names a table, and gives the rows of each. */
export async function rowsByOwner<Row>(query: Query, sql: string): Promise<(owner: string) => Row[]> {
  return byTable(await query<Row & { owner: string }>(sql), ({ owner }) => owner);
}

function unquoted({ kind, text }: Token): string {
  const mark = text.at(-1) ?? "";
  return kind === "word" ? text : text.slice(1, -1).replaceAll(mark + mark, mark);
}

/** The texts in a piece of SQL. Undefined when one has a backslash, whose meaning depends on settings. */
export function textsIn(sql: string, dialect: Dialect): string[] | undefined {
  const texts = tokenize(sql, dialect).filter(({ kind }) => kind === "string");
  return texts.some(({ text }) => text.includes("\\")) ? undefined : texts.map(unquoted);
}

/** The column and its values, when a condition is no more than `status in ('a', 'b')` or PostgreSQL's form of it. */
function listedIn(condition: readonly Token[]): [column: string, values: string[]] | undefined {
  const isCast = (index: number): boolean =>
    condition[index - 1]?.text === ":" || (condition[index - 1]?.kind === "word" && isCast(index - 1));
  const [column, ...rest] = condition.filter(
    ({ kind, text }, index) =>
      kind !== "comment" && !"()[],:".includes(text) && !(kind === "word" && isCast(index)),
  );
  const first = rest.findIndex(({ kind }) => kind === "string");
  const operator = rest.slice(0, first).map(({ text }) => text.toLowerCase());
  const values = rest.slice(first);
  if (!column || !["in", "= any array"].includes(operator.join(" "))) return undefined;
  const arePlain = values.every(({ kind, text }) => kind === "string" && /^'[^\\]*$/.test(text));
  return arePlain ? [unquoted(column), values.map(unquoted)] : undefined;
}

/** Gives each text column the values that a CHECK in `sql` lists for it. */
export function applyChecks(columns: Column[], sql: string, dialect: Dialect): void {
  const tokens = /check/i.test(sql) ? tokenize(sql, dialect) : [];
  for (const [start, { text }] of tokens.entries()) {
    if (text.toLowerCase() !== "check") continue;
    let [end, depth] = [start, 0];
    do depth += Number(tokens[++end]?.text === "(") - Number(tokens[end]?.text === ")");
    while (depth > 0 && end < tokens.length);
    const [name, values] = listedIn(tokens.slice(start + 1, end)) ?? [];
    const column = columns.find((other) => other.name.toLowerCase() === name?.toLowerCase());
    if (column?.kind === "text") Object.assign(column, { kind: "label", values, maxLength: undefined });
  }
}
