import type { Dialect } from "../../dialect.js";
import { dialect as postgres } from "../postgres/dialect.js";
import { withPlainSpaces } from "./spaces.js";

/** Functions that change the whole database's settings although those are locked, or that run SQL given as text. */
const ESCAPES =
  /\b((en|dis)able_(logging|profiling|peg_parser)|truncate_duckdb_logs|write_log|force_checkpoint|json_(execute_serialized_sql|serialize_plan))\b|\b(query|checkpoint)(?="?[\s\u0080-\uffff]*(\(|--|\/\*))/i;

/** EXPLAIN ANALYZE runs its statement, and a read-only transaction stops none of these. */
const NOT_TO_EXPLAIN =
  /\b(copy|export|import|attach|detach|call|pragma|set|reset|use|create|load|install|checkpoint|prepare|execute)\b/i;

export const dialect: Dialect = {
  // DuckDB's parser is a fork of PostgreSQL's.
  lexer: { ...postgres.lexer, asParsed: withPlainSpaces },
  marker: postgres.marker,
  nameQuote: postgres.nameQuote,
  quoteText: postgres.quoteText,
  textCast: "",
  array: (items, bind) => `[${items.map((item) => bind(item)).join(", ")}]`,
  inNothing: (written) => `${written}select null where false`,
  pipesMeanOrOn: undefined,
  functionsMayWrite: false,
  queryVerbs: ["from", "summarize", "pivot", "unpivot"],
  adhocVerbs: [],
  // In the raw text, because DuckDB also takes many Unicode characters for spaces.
  refusedInAdhoc: ({ sql, code }) =>
    (ESCAPES.exec(sql) ?? (code.includes("explain") ? NOT_TO_EXPLAIN.exec(sql) : null))?.[0],
};
