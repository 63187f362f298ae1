// What the database says about the tables and routines that a statement names.
import { tokenize } from "../../tokens.js";
import { dialect } from "./dialect.js";
import { isAnswer } from "./errors.js";

export type Ask = (sql: string) => Promise<unknown>;

export interface Reach {
  /** It may write to a table without transactions, itself or through a view, a trigger or a function. */
  mayEscapeRollback: boolean;
  /** It runs a trigger or a stored function, which may set variables and take locks. */
  runsCode: boolean;
}

/** A table's column, or a procedure's parameter. Names are in lower case. */
export interface Column {
  owner: string;
  name: string;
  isInteger: boolean;
}

/** Another client's change of schema is seen after this long. */
const FRESH_MS = 5000;
const MOST_REMEMBERED = 256;
const INTEGER = /^((tiny|small|medium|big)?int|bit|year)$/;

export const unquoted = (word: string): string =>
  /^[`"]/.test(word) ? word.slice(1, -1).replaceAll(`${word[0]}${word[0]}`, word[0] ?? "") : word;

/** Every word that could be a name, as a list in SQL. A backslash means different things under different modes. */
function namesIn(sql: string): string {
  const words = tokenize(sql, dialect).filter(({ kind, text }) => kind === "word" || /^[`"]/.test(text));
  const names = new Set(
    words.map(({ text }) => unquoted(text)).filter((name) => !/[\\\ud800-\udfff]/.test(name)),
  );
  // A name may start with digits, which the tokenizer parts from the rest.
  for (const [name] of sql.matchAll(/\b\d+[a-z_$][\w$]*/gi)) names.add(name);
  return ["", ...names].map((name) => `'${name.replaceAll("'", "''")}'`).join(", ");
}

const named = (schema: string, name: string, names: string): string =>
  `${name} in (${names}) and (${schema} = database() or ${schema} in (${names}))`;

/** One for each source. */
export class ServerCatalog {
  private readonly known = new Map<string, { value: unknown; until: number }>();

  forget(): void {
    this.known.clear();
  }

  reach(sql: string, ask: Ask): Promise<Reach> {
    return this.remember(`reach ${sql}`, async () => {
      const names = namesIn(sql);
      const found = await this.rows(
        `select 'table' from information_schema.tables where ${named("table_schema", "table_name", names)}
          and coalesce(engine, '') not in (select engine from information_schema.engines where transactions = 'YES')
        union select 'code' from information_schema.triggers
          where ${named("event_object_schema", "event_object_table", names)}
        union select 'code' from information_schema.routines where ${named("routine_schema", "routine_name", names)}`,
        ask,
      );
      const kinds = found?.flat() ?? ["code"];
      return { mayEscapeRollback: kinds.length > 0, runsCode: kinds.includes("code") };
    });
  }

  /** In their order within each table or procedure. */
  columns(sql: string, ask: Ask): Promise<Column[]> {
    return this.remember(`columns ${sql}`, async () => {
      const names = namesIn(sql);
      const found = await this.rows(
        `select table_name, column_name, data_type, ordinal_position from information_schema.columns
          where ${named("table_schema", "table_name", names)}
        union all select specific_name, parameter_name, data_type, ordinal_position from information_schema.parameters
          where ${named("specific_schema", "specific_name", names)} and routine_type = 'PROCEDURE'
        order by 4`,
        ask,
      );
      return (found ?? []).map((row) => {
        const [owner = "", name = "", type = ""] = row.map((text) => String(text).toLowerCase());
        return { owner, name, isInteger: INTEGER.test(type) };
      });
    });
  }

  /** Undefined where the server will not say. Statements that differ only in their values share the answer. */
  private rows(sql: string, ask: Ask): Promise<unknown[][] | undefined> {
    return this.remember(sql, () =>
      (ask(sql) as Promise<unknown[][]>).catch((error: unknown) => {
        if (isAnswer(error)) return undefined;
        throw error;
      }),
    );
  }

  private async remember<Value>(key: string, find: () => Promise<Value>): Promise<Value> {
    const known = this.known.get(key);
    if (known && known.until > performance.now()) return known.value as Value;
    const value = await find();
    if (this.known.size >= MOST_REMEMBERED) this.forget();
    this.known.set(key, { value, until: performance.now() + FRESH_MS });
    return value;
  }
}
