import { expect, it } from "vitest";
import { serve } from "./serve.js";
import { tool } from "./sql-contract.js";

const db = { type: "sqlite", path: ":memory:", writable: true };
const open = (sql) => serve({ sources: { db }, tools: { t: tool(sql) } });

it.each([
  ["select x from t order by {{a}} desc", "ORDER BY cannot use it"],
  ["select x /* {{b}} */ from t order by f(x, {{b}}), {{a}} limit 1", "ORDER BY cannot use it"],
  ["select x from t {{#if a}}order by {{a}}{{/if}};", "ORDER BY cannot use it"],
  ["select count(*) from t group by {{a}} having 1", "GROUP BY cannot use it"],
  ["select rank() over (partition by {{a}} order by x) from t", "PARTITION BY cannot use it"],
  ["select x from t order by t.x {{a}}, y", "ASC or DESC"],
  ["select x from t order by {{identifier b}} {{a}}", "ASC or DESC"],
  ["select x from t order by lower(x) {{a}} nulls last", "ASC or DESC"],
  ["select x from {{a}}", "cannot name a table"],
  ["select x from t where x in (select y from u join {{a}})", "cannot name a table"],
  ["select t.{{a}} from t", "cannot name a table"],
  ["insert into {{a}} values (1)", "cannot name a table"],
  ["update {{a}} set x = 1", "cannot name a table"],
  ["update t set {{a}} = {{b}}", "cannot name a table"],
  ["drop table {{a}}", "cannot name a table"],
])("refuses %s at load", async (sql, message) => {
  await expect(open(sql)).rejects.toThrow(new RegExp(`{{a}} is a value.*${message}`));
});

it.each([
  "select {{a}} from {{identifier b}} order by {{identifier a}} {{#if b}}desc{{/if}}",
  "select x from t order by x = {{a}} desc, {{a}} - x, not {{b}}, x like {{a}}, x at time zone {{b}}",
  "select x from t order by case {{a}} when 1 then x else {{b}} end, coalesce(x, {{a}}) limit {{a}}, {{b}}",
  "select x from t order by x + {{#if a}}{{a}}{{else}}{{b}}{{/if}}, y * {{#if a}}x{{else}}{{b}}{{/if}}",
  "select x from t order by x {{#if a}}limit {{a}}{{/if}} offset {{b}}",
  "select x from t group by x union select 1, {{a}}",
  "select sum(x) over (order by x rows {{a}} preceding), {{b}} from t",
  "select extract(year from {{a}}), trim(both from {{a}}) from t where x is not distinct from {{b}}",
  "select x from t order by lower(x) like {{a}} desc, t.f(x) regexp {{b}}, length(x) div {{a}}",
  "select x from t for system_time from {{a}} to {{b}}",
  "vacuum into {{a}}",
])("accepts %s", async (sql) => {
  await expect(open(sql)).resolves.toBeDefined();
});

it("refuses the same in a handler's query", async () => {
  const sort = ({ a }, { sources }) => sources.sql().query("select 1 order by {{a}}", { a });
  const tools = { t: { input: { a: "string" }, handler: "sort" } };
  const { error } = await serve({ sources: { db }, tools }, { handlers: { sort } });
  expect(await error("t", { a: "x" })).toContain("ORDER BY cannot use it");
});
