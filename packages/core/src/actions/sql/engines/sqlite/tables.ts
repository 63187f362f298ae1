import { messageOf } from "../../../../support/values.js";
import {
  applyChecks,
  type Column,
  type ColumnKind,
  type ColumnType,
  type Importing,
  type Query,
  rowsByOwner,
  type Table,
} from "../../tables.js";
import { dialect } from "./dialect.js";

/** SQLite tells these only through its C interface. Those that it also takes as names are left out. */
const RESERVED = `add all alter and as autoincrement between case cast check collate commit constraint create cross
  current_date current_time current_timestamp default deferrable delete distinct drop else escape except exists false
  filter foreign from full group having if in index indexed inner insert intersect into is isnull join left limit natural not
  nothing notnull null on or order outer over primary raise references returning right select set table then to transaction
  true union unique update using values when where window with`;

const TABLES = `
  select l.name, l.type, l.wr as withoutRowid, s.sql from pragma_table_list l join sqlite_schema s on s.name = l.name
  where l.schema = 'main' and l.type <> 'shadow' and s.type <> 'trigger' and l.name not like 'sqlite\\_%' escape '\\' order by l.name`;

const from = (pragma: string, which: string): string =>
  `from pragma_table_list t join pragma_${pragma}(t.name) p where t.schema = 'main' and ${which}`;

const columnsOf = (which: string): string =>
  `select t.name as owner, p.name, p.type, p."notnull" as required, p.dflt_value as assumed, p.pk, p.hidden
  ${from("table_xinfo", which)} and p.hidden <> 1 order by p.cid`;

const KEYS = `
  select t.name as owner, (select json_group_array(name order by seqno) from pragma_index_info(p.name)) as columns
  ${from("index_list", "t.type = 'table'")} and p."unique" and not p.partial order by p.seq desc`;

const REFERENCES = `select t.name as owner, p."from" as "column", p."table" as target ${from("foreign_key_list", "t.type = 'table'")}`;

interface TableRow {
  name: string;
  type: string;
  withoutRowid: number;
  sql: string;
}
interface ColumnRow {
  owner: string;
  name: string;
  type: string;
  required: number;
  assumed: string | null;
  pk: number;
  hidden: number;
}

const KINDS: readonly [RegExp, ColumnKind][] = [
  [/^bool/i, "boolean"],
  [/^jsonb?$/i, "json"],
  [/^(time|interval)$/i, "label"],
  [/(?<!po)int/i, "integer"],
  [/char|clob|text|string/i, "text"],
  [/real|floa|doub|num|dec|money/i, "number"],
];

/** A time may be stored as text in several forms, as seconds, or as milliseconds, which 'auto' takes for no time. */
const asTime = (convert: string): ColumnType["compare"] => ({
  column: (sql) => `${convert}(iif(${sql} between 1e11 and 1e15, ${sql} / 1e3, ${sql}), 'auto')`,
  value: (sql) => `${convert}(${sql})`,
});

/** Such a column may hold bytes, which are spelled as in SQL so that they differ from its texts. */
const UNTYPED: Omit<ColumnType, "declared"> = {
  kind: "untyped",
  read: (sql) => `iif(typeof(${sql}) = 'blob', quote(${sql}), ${sql})`,
  write: (sql) => `coalesce(iif(${sql} glob 'X''*''', unhex(substr(${sql}, 2), char(39)), null), ${sql})`,
};

function typeOf(declared: string): ColumnType {
  if (/^date$/i.test(declared)) return { kind: "date", declared, compare: asTime("date") };
  if (/^(datetime|timestamp)/i.test(declared))
    return { kind: "timestamp", declared, compare: asTime("julianday") };
  // It is stored as it was written, with dashes or without.
  if (/^uuid$/i.test(declared)) return { kind: "label", declared: "text" };
  // As in SQLite's own rules, "blob sub_type text" is text.
  if (/blob|binary|bytea/i.test(declared) && !/char|text/i.test(declared)) {
    const [read, write] = [
      (sql: string) => `iif(${sql} is null, null, hex(${sql}))`,
      (sql: string) => `unhex(${sql})`,
    ];
    return { kind: "bytes", declared, read, write, spelling: "hex" };
  }
  const kind = KINDS.find(([name]) => name.test(declared))?.[1];
  return kind ? { kind, declared } : { ...UNTYPED, declared };
}

/** An INSERT cannot say DEFAULT here, so it repeats the expression. A bare or double-quoted word in one is text. */
function defaultOf({ assumed }: ColumnRow): string | undefined {
  if (assumed === null || /^null$/i.test(assumed)) return undefined;
  if (/^(true|false|current_(date|time|timestamp))$/i.test(assumed)) return assumed;
  const [, quoted, word] = /^(?:"((?:[^"]|"")*)"|([a-z_]\w*))$/i.exec(assumed) ?? [];
  const text = quoted?.replaceAll('""', '"') ?? word;
  return text === undefined ? assumed : dialect.quoteText(text);
}

function columnsIn(rows: readonly ColumnRow[], table: TableRow): Column[] {
  const hasLoneKey = rows.filter(({ pk }) => pk > 0).length === 1 && !table.withoutRowid;
  const columns = rows.map((row) => ({
    ...typeOf(row.type),
    name: row.name,
    isNullable: !row.required && !row.pk,
    defaultSql: defaultOf(row),
    isGenerated: row.hidden > 0 || (hasLoneKey && row.pk > 0 && /^integer$/i.test(row.type)),
  }));
  applyChecks(columns, table.sql, dialect);
  return columns;
}

async function tables(query: Query): Promise<Table[]> {
  const plainColumnsOf = await rowsByOwner<ColumnRow>(query, columnsOf("t.type = 'table'"));
  const keysOf = await rowsByOwner<{ columns: string }>(query, KEYS);
  const referencesOf = await rowsByOwner<{ column: string; target: string }>(query, REFERENCES);
  const found: Table[] = [];
  for (const table of await query<TableRow>(TABLES)) {
    const { name, type } = table;
    let fault: string | undefined;
    // A view of a table that has gone, or a virtual table without its module, would fail a query about all.
    const rows =
      type === "table"
        ? plainColumnsOf(name)
        : await query<ColumnRow>(columnsOf(`t.name = ${dialect.quoteText(name)}`)).catch((error: unknown) => {
            fault = messageOf(error);
            return [];
          });
    const primary = rows.filter(({ pk }) => pk > 0).sort((a, b) => a.pk - b.pk);
    const unique = keysOf(name).map(({ columns }) => JSON.parse(columns) as string[]);
    found.push({
      name,
      isView: type === "view",
      columns: columnsIn(rows, table),
      keys: [primary.map((row) => row.name), ...unique].filter((key) => key.length > 0),
      references: new Map(referencesOf(name).map(({ column, target }) => [column, target])),
      fault,
    });
  }
  return found;
}

export const importing: Importing = {
  isOwn: (location) => "head" in location && location.head.startsWith("SQLite format 3\0"),
  tables,
  keywords: async () => RESERVED.split(/\s+/),
  contains: (text, part) => `contains_nocase(json_quote(${text} || ''), ${part})`,
  onlyDefaults: "default values",
  lastKey: undefined,
};
