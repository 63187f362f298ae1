import { expect, it } from "vitest";
import { ENGINES } from "../src/actions/sql/engines/index.js";
import { oneValuePlaceholders } from "../src/actions/sql/lists.js";
import { parseTemplate } from "../src/template/parse.js";

async function urlDoubts(type, url) {
  const { sourceLint } = await ENGINES[type].lint();
  return [...sourceLint.doubts({ type, url }, { path: [], variable() {} })].map(({ message }) => message);
}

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
])("has no doubt about the %s URL %s", async (type, url) => {
  expect(await urlDoubts(type, url)).toEqual([]);
});

it.each([
  ["postgres", "postgres://db/app?connection_limit=5", /"connection_limit" does nothing.*maxConnections/],
  ["postgres", "{{@env.URL}}?pgbouncer=true", /"pgbouncer" does nothing/],
  ["postgres", "postgres://a:5432,b:5432/app", /several hosts/],
  ["mysql", "mysql://app@db/app?serverTimezone=UTC", /"serverTimezone" does nothing.*time_zone=/],
  ["mysql", "mysql://app@db/app?user=other", /"user" does nothing/],
  ["mysql", "mysql://app:12#34@db/app", /percent-encode/],
])("doubts the %s URL %s", async (type, url, message) => {
  expect(await urlDoubts(type, url)).toEqual([expect.stringMatching(message)]);
});

it("finds the placeholders that take no list", () => {
  const template = parseTemplate(`update t set a = {{a}}, b = {{b}}::text[]
    where c in ({{c}}) and d in ({{#if d}}{{d}}{{else}}{{e}}{{/if}}) -- {{f}}`);
  const found = (type) => oneValuePlaceholders(template, ENGINES[type].dialect).map(({ source }) => source);
  expect(found("postgres")).toEqual(["{{a}}"]);
  expect(found("sqlite")).toEqual(["{{a}}", "{{b}}"]);
});
