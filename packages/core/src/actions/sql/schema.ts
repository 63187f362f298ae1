import * as z from "zod";
import { count, fixed, flag, maxBytes, sourceName, text } from "../../spec/fields.js";
import type { Named } from "../../spec/source.js";

export const DIALECTS = ["sqlite", "postgres", "mysql"] as const;
export type Dialect = (typeof DIALECTS)[number];

const queries = z.array(z.string()).min(1);

const full = fixed({
  source: sourceName.optional(),
  query: z
    .union([z.string(), queries])
    .describe("One statement, or a list that runs as one transaction. Placeholders are bound, never pasted.")
    .optional(),
  adhoc: text(
    "One statement that the caller writes. It runs read-only, whatever the source allows.",
  ).optional(),
  maxRows: count("The most rows to read. The default is 1000.").optional(),
  maxBytes: maxBytes.optional(),
});

export type SqlSpec = z.output<typeof full>;

const asQuery = (query: string | string[]): SqlSpec => ({ query });

export const sqlSchema: z.ZodType<SqlSpec> = z
  .union([z.string().transform(asQuery), queries.transform(asQuery), full])
  .describe("Runs SQL on a SQLite, PostgreSQL or MySQL source.");

const shared = {
  writable: flag("Allows writing. Without it the database itself refuses every write.").optional(),
  init: text(
    "SQL that runs when the source opens, to create tables. It may hold several statements.",
  ).optional(),
  maxConnections: count("The most queries that run at once. The default is 10.").optional(),
  maxBytes: maxBytes.optional(),
};

export const sqliteSourceSchema = fixed({
  type: z.literal("sqlite").describe("A SQLite database file."),
  path: text("The file, relative to this one, or :memory: for a database that ends with the server."),
  ...shared,
});

export const postgresSourceSchema = fixed({
  type: z.literal("postgres").describe("A PostgreSQL database."),
  url: text("Such as postgres://user:password@host:5432/database."),
  ...shared,
});

export const mysqlSourceSchema = fixed({
  type: z.literal("mysql").describe("A MySQL or MariaDB database."),
  url: text("Such as mysql://user:password@host:3306/database."),
  ...shared,
});

export type SqliteSourceSpec = z.output<typeof sqliteSourceSchema>;
export type PostgresSourceSpec = z.output<typeof postgresSourceSchema>;
export type MysqlSourceSpec = z.output<typeof mysqlSourceSchema>;
export type SqlSourceSpec = SqliteSourceSpec | PostgresSourceSpec | MysqlSourceSpec;
export type SqlSource = Named<SqlSourceSpec>;

export const URL_SCHEMES = { postgres: /^postgres(ql)?:\/\//i, mysql: /^(mysql|mariadb):\/\//i };
