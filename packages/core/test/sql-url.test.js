import { expect, it } from "vitest";
import { oneValuePlaceholders } from "../src/actions/sql/lists.js";
import { urlDoubts } from "../src/actions/sql/url-doubts.js";
import { parseTemplate } from "../src/template/parse.js";

it.each([
  ["postgres", "{{@env.URL}}"],
  [
    "postgres",
    "postgres://app:{{@env.PASSWORD}}@db:{{@env.PORT}}/app?schema={{@env.SCHEMA}}&sslmode=require",
  ],
  ["postgres", "postgres://db:5432/app?user=me@server&password=a@b&options=-c%20work_mem%3D1MB"],
  ["postgres", "postgres://app@/app?host=/run/postgresql"],
  ["postgres", "postgres://app:p@ss,word@[::1]:5432/app"],
  ["mysql", "mysql://app@db/app?charset=utf8mb4&socketPath=/run/mysqld.sock&{{@env.MORE}}"],
  ["sqlite", "a.db?mode=ro"],
])("has no doubt about the %s URL %s", (type, url) => {
  expect(urlDoubts(type, url)).toEqual([]);
});

it.each([
  ["postgres", "postgres://db/app?connection_limit=5", /"connection_limit" does nothing.*maxConnections/],
  ["postgres", "{{@env.URL}}?pgbouncer=true", /"pgbouncer" does nothing/],
  ["postgres", "postgres://a:5432,b:5432/app", /several hosts/],
  ["mysql", "mysql://app@db/app?serverTimezone=UTC", /"serverTimezone" does nothing.*time_zone=/],
  ["mysql", "mysql://app@db/app?user=other", /"user" does nothing/],
  ["mysql", "mysql://app:12#34@db/app", /percent-encode/],
])("doubts the %s URL %s", (type, url, message) => {
  expect(urlDoubts(type, url)).toEqual([expect.stringMatching(message)]);
});

it("finds the placeholders that take no list", () => {
  const template = parseTemplate(`update t set a = {{a}}, b = {{b}}::text[]
    where c in ({{c}}) and d in ({{#if d}}{{d}}{{else}}{{e}}{{/if}}) -- {{f}}`);
  const found = (dialect) => oneValuePlaceholders(template, dialect).map(({ source }) => source);
  expect(found("postgres")).toEqual(["{{a}}"]);
  expect(found("sqlite")).toEqual(["{{a}}", "{{b}}"]);
});
