import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { isAlive, processes } from "./processes.js";
import { serve } from "./serve.js";
import { ADHOC, sqlContract, tool } from "./sql-contract.js";
import { sqlLexer } from "./sql-lexer.js";
import { sqlLifetime } from "./sql-lifetime.js";
import { sqlLists } from "./sql-lists.js";

const ROOT = mkdtempSync(join(tmpdir(), "mcpgen-duckdb-"));
afterAll(() => rmSync(ROOT, { recursive: true, force: true, maxRetries: 5 }));

let count = 0;
const children = () => processes().filter(({ args }) => args.includes(ROOT));
/** The main thread sleeps while others run a query. */
const isRunning = ({ pid }) =>
  readdirSync(`/proc/${pid}/task`).some((task) =>
    /^State:\s*R/m.test(readFileSync(`/proc/${pid}/task/${task}/status`, "utf8")),
  );

const duckdb = {
  type: "duckdb",
  source: () => ({ type: "duckdb", path: join(ROOT, String(++count), "test.duckdb") }),
  folder: () => ROOT,
  million: "select i, repeat('0', 200) as filler from range(1000000) n(i)",
  // Its driver is large. All the rows would take another 200 MB.
  megabytes: 220,
  endless: "select i from range(1000000000000) n(i)",
  slow: "select sum(hash(i)) from range(1000000000000) n(i)",
  isBusy: process.platform === "linux" ? () => children().some(isRunning) : undefined,
  bytes: "unhex('00ff')",
  hiddenWrite: "with one as (select 1) delete from items",
  setting: { set: "set variable mark = 'changed'", get: "select getvariable('mark') as mark" },
  escapes: (file) => [
    `copy items to '${file}'`,
    `explain analyze copy items to '${file}'`,
    `export database '${file}'`,
    `attach '${file}' as other`,
    "set enable_external_access = true",
    "pragma enable_profiling",
    "from enable_logging()",
    'from "enable_profiling"\u00a0()',
    "from query\u200b('from enable_' || 'logging()')",
    "from json_execute_serialized_sql(json_serialize_sql('select 1'))",
  ],
};

sqlContract(duckdb);
sqlLexer(duckdb);
sqlLifetime(duckdb);
sqlLists(duckdb);

const open = (tools, settings) =>
  serve({
    sources: { db: { ...duckdb.source(), writable: true, ...settings } },
    tools: { adhoc: ADHOC, ...tools },
  });

it("stores no fraction in an integer column, and still compares and computes with one", async () => {
  const tools = {
    insert: tool("insert into t (price, n) values ({{a}}, {{a}})"),
    update: tool("update t set price = 1, n = {{a}} where n > 0"),
    price: tool("insert into t (price, n) values (coalesce({{a}}, 0), 2)"),
    above: tool("update t set price = {{a}} where n > {{a}} returning n"),
  };
  const { json, error } = await open(tools, { init: "create table t (price double, n integer)" });
  for (const name of ["insert", "update"])
    for (const a of [1.5, "-1.5"]) expect(await error(name, { a })).toContain(`would round ${a}.`);
  expect(await json("price", { a: 1.5 })).toEqual({ changes: 1 });
  expect(await json("above", { a: 1.5 })).toEqual([{ n: 2 }]);
});

it("returns each type exactly", async () => {
  const { json } = await open();
  const cases = [
    ["170141183460469231731687303715884105727::hugeint", "170141183460469231731687303715884105727"],
    ["sum(2)", 2],
    ["1e17::double", 1e17],
    ["-0.05::decimal(38, 10)", "-0.0500000000"],
    ["'nan'::double", "NaN"],
    ["[0.1, 16777216]::float[]", [0.1, 16777216]],
    ["timestamptz '2024-01-01 10:00:00.12+05'", "2024-01-01 05:00:00.12+00"],
    ["timestamp_ns '2024-01-01 10:00:00.123456789'", "2024-01-01 10:00:00.123456789"],
    ["['infinity', '-infinity', '1969-12-31']::date[]", ["infinity", "-infinity", "1969-12-31"]],
    ["'-infinity'::timestamp", "-infinity"],
    ["interval '1 month 2 hours'", "1 month 02:00:00"],
    ["[[9007199254740993, null], null, []]", [["9007199254740993", null], null, []]],
    ["[{a: 1, b: {c: unhex('00ff')}}, null]", [{ a: 1, b: { c: "AP8=" } }, null]],
    ["row(1, 'two')", [1, "two"]],
    ["map {'a': [1.50]}", { a: ["1.50"] }],
    ["[1, 2]::integer[2]", [1, 2]],
    ["union_value(n := 2)", 2],
    ["{a: [1]}::variant", { a: [1] }],
    ["['{\"a\": 1}'::json]", [{ a: 1 }]],
    ["'a' || chr(0) || '😀'", "a\0😀"],
  ];
  for (const [expression, v] of cases)
    expect(await json("adhoc", { a: `select ${expression} as v` }), expression).toEqual([{ v }]);
});

it("binds a list as an array, and a time with an offset as its instant", async () => {
  const { json } = await open(
    {
      among: tool("select list_contains({{a}}::integer[], 2) as v, 2 = any({{a}}) as w"),
      put: tool("insert into times values ({{a}}, {{a}}, {{a}}) returning *"),
    },
    { init: "create table times (plain timestamp, zoned timestamptz, written text)" },
  );
  expect(await json("among", { a: [1, 2] })).toEqual([{ v: true, w: true }]);
  expect(await json("among", { a: [] })).toEqual([{ v: false, w: false }]);
  const a = "2026-01-01T13:00:00+05:00";
  expect(await json("put", { a })).toEqual([
    { plain: "2026-01-01 08:00:00", zoned: "2026-01-01 08:00:00+00", written: a },
  ]);
});

it("takes DuckDB's own forms of a query", async () => {
  const { json } = await open({}, { init: "create table t as from (values ('a', 1), ('b', 2)) v(k, n)" });
  expect(await json("adhoc", { a: "pivot t on k using sum(n)" })).toEqual([{ a: 1, b: 2 }]);
  expect(await json("adhoc", { a: "summarize t" })).toMatchObject([{ min: "a" }, { max: "2" }]);
  expect(await json("adhoc", { a: "explain from t" })).toHaveLength(1);
});

it("fails a query that fails after its first rows", async () => {
  const query = "select if(i = 400000, error('the late row'), i) as i from range(500000) n(i)";
  const { error } = await open({ late: tool({ query, maxRows: 1e6 }) });
  expect(await error("late")).toContain("the late row");
});

it("fails a query that takes too much memory, whether or not DuckDB counts it, and goes on", async () => {
  const { error, json } = await open({ adhoc: { ...ADHOC, timeout: "2m" } });
  for (const a of [
    "select len(list(i)) from range(1000000000) n(i)",
    "select max(length(repeat(i::text, 2000000))) from range(2000) n(i)",
  ])
    expect(await error("adhoc", { a })).toContain("Out of Memory");
  expect(await json("adhoc", { a: "select 1 as n" })).toEqual([{ n: 1 }]);
}, 240_000);

it.runIf(duckdb.isBusy)("kills a query that heeds no interrupt, and keeps a temporary database", async () => {
  const deaf = "select levenshtein(repeat('a', 1000000), repeat('b', 1000000))";
  const { error, json } = await open(
    { deaf: tool(deaf, { timeout: "1s" }) },
    { path: ":memory:", root: ROOT, init: "create table t as select 1 as n" },
  );
  await json("adhoc", { a: "from t" });
  const [{ pid }] = children();
  expect(await error("deaf")).toContain("timed out after 1s");
  await expect.poll(() => isAlive(pid)).toBe(false);
  expect(await json("adhoc", { a: "from t" })).toEqual([{ n: 1 }]);
});

it("frees its file for another program when idle, and leaves nothing beside it", async () => {
  const { path } = duckdb.source();
  const first = await open(
    { add: tool("insert into t values (1)") },
    { path, init: "create table t (n integer)" },
  );
  const second = await open({}, { path, writable: false });
  await first.json("add");
  await expect
    .poll(async () => (await second.call("adhoc", { a: "from t" })).content[0].text)
    .toBe('[{"n":1}]');
  await Promise.all([first.app.close(), second.app.close()]);
  expect(readdirSync(join(path, ".."))).toEqual(["test.duckdb"]);
});

it("explains a missing file and one that is no database", async () => {
  const sourceAt = (path) => ({ sources: { db: { type: "duckdb", path } }, tools: { adhoc: ADHOC } });
  const errorAt = async (path) => (await serve(sourceAt(path))).error("adhoc", { a: "select 1" });
  expect(await errorAt("none.duckdb")).toContain('there is no file "none.duckdb" beside the manifest');
  expect(await errorAt("manifest.yaml")).toContain("is no DuckDB database");
});
