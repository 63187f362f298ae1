import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { expect, it, onTestFinished, vi } from "vitest";
import { describeWithServer } from "./databases.js";
import { serve } from "./serve.js";
import { ADHOC, sqlContract, tool } from "./sql-contract.js";
import { sqlFaults } from "./sql-faults.js";
import { sqlLexer } from "./sql-lexer.js";
import { sqlLifetime } from "./sql-lifetime.js";
import { sqlLists } from "./sql-lists.js";
import { sqlNetwork } from "./sql-network.js";
import { postgresOn } from "./sql-postgres.js";
import { postgresIsolation } from "./sql-postgres-isolation.js";
import { postgresTrips } from "./sql-postgres-trips.js";
import { postgresValues } from "./sql-postgres-values.js";

describeWithServer("postgres", (server) => {
  const postgres = postgresOn(server);
  sqlContract(postgres);
  sqlLexer(postgres);
  sqlFaults(postgres);
  sqlLifetime(postgres);
  sqlLists(postgres);
  sqlNetwork(postgres);
  postgresValues(server);
  postgresIsolation(postgres);
  postgresTrips(server);

  const open = async (tools, settings) =>
    serve({ sources: { db: { ...(await server.source()), ...settings } }, tools });

  it("tells placeholders from ? operators, casts and dollar quotes", async () => {
    const { json } = await open({
      query:
        tool(`select {{a}}::jsonb ? {{b}} as has, '{"x": 1}'::jsonb ?| array[{{b}}] as any, $q$ it's $1 ? $q$ as text,
        E'\\'' as mark, /* a /* nested ' */ {{b}} */ {{b}}::text as b`),
    });
    expect(await json("query", { a: ["x"], b: "x" })).toEqual([
      { has: true, any: true, text: " it's $1 ? ", mark: "'", b: "x" },
    ]);
  });

  it("takes and returns arrays, and keeps a moment's offset", async () => {
    const { json } = await open({
      arrays: tool(
        "select {{a}}::text[] as texts, 2 = any({{b}}) as found, '{9007199254740993,1}'::int8[] as big",
      ),
      odd: tool(
        "select '2024-01-01T00:00:00.123456Z'::timestamptz as at, 'NaN'::float8 as nan, 1e-30 as tiny",
      ),
    });
    const a = ['a"b', "c\\,{}", null, "NULL"];
    expect(await json("arrays", { a, b: [1, 2] })).toEqual([
      { texts: a, found: true, big: ["9007199254740993", 1] },
    ]);
    expect(await json("odd")).toEqual([
      { at: "2024-01-01 05:45:00.123456+05:45", nan: "NaN", tiny: `0.${"0".repeat(29)}1` },
    ]);
  });

  const TYPED = `create table t (id bigint primary key, small smallint, n integer, price numeric, ratio real, wide float8,
      code text, done boolean, day date, meta jsonb, tags text[]);
    insert into t values (1, 2, 3, 4.5, 0.1, 0.1, '7', true, '2024-01-10', '["x", "y"]', '{7,b}');
    create function twice(smallint) returns integer language sql as 'select $1 * 2'`;

  it("types a number as a literal, or else as its place asks", async () => {
    const cases = [
      ["to_jsonb({{a}})", 1.5, null, 1.5],
      ["{{a}} = any({{b}})", 2, [1, 2], true],
      ["meta->{{a}}", 1, null, "y"],
      ["{{a}}", 1, null, 1],
      ["jsonb_build_object('n', {{a}}, 'yes', {{b}})", 1.5, true, { n: 1.5, yes: true }],
      ["day - {{a}}", 3, null, "2024-01-07"],
      ["small * {{a}}", 40_000, null, 80_000],
      ["left('abc', {{a}})", 2, null, "ab"],
      ["id < {{a}} and id < {{b}}", 2 ** 60, 1e30, true],
      ["id in ({{a}})", [1, "9007199254740993"], null, true],
      ["{{a}} is null or n = {{a}}", undefined, null, true],
      ["{{a}} is null or n = {{a}}", 4, null, false],
      ["price = {{a}} and wide = {{b}}", 4.5, 0.1, true],
      // No literal would do in these.
      ["ratio = {{a}} and {{b}} + {{b}} = 4", 0.1, 2, true],
      ["code = {{a}} and {{b}} > {{a}}", 7, 10, true],
      ["{{b}} + {{b}} + length({{a}})", 123, 1, 5],
      ["code = least({{a}}, {{a}}) and {{b}} > {{a}}", 7, 10, true],
      ["tags @> array[{{a}}]", [7], null, true],
      ["twice({{a}})", 4, null, 8],
      ["done = {{a}} and code <> {{b}}", 1, true, true],
      ["{{a}}::jsonb", 5, null, 5],
      ["({{a}} || ' days')::interval + {{b}}::interval", 2, 60, "2 days 00:01:00"],
      ["case when done then {{a}} else 'none' end", 5, null, "5"],
    ];
    const tools = cases.map(([expression], index) => [`t${index}`, tool(`select ${expression} as v from t`)]);
    const { json } = await open(Object.fromEntries(tools), { init: TYPED });
    for (const [index, [expression, a, b, v]] of cases.entries())
      for (const _ of [1, 2]) expect(await json(`t${index}`, { a, b }), expression).toEqual([{ v }]);
  });

  it("uses indexes with typed numbers", async () => {
    const plan = (test) => tool(["set local enable_seqscan = off", `explain select from t where ${test}`]);
    const columns = ["id", "small", "price", "ratio", "wide", "code"];
    const { text } = await open(Object.fromEntries(columns.map((name) => [name, plan(`${name} = {{a}}`)])), {
      init: `${TYPED}; ${columns.map((name) => `create index on t (${name});`).join("")}`,
    });
    for (const name of columns)
      for (const a of [1, 2 ** 60, ...(/id|small/.test(name) ? [] : [0.1])])
        expect(await text(name, { a })).toContain(`Index Cond: (${name} =`);
  });

  it("rounds no fraction into an integer column, and names the real fault of a statement", async () => {
    const { json, error } = await open(
      {
        put: tool("update t set n = {{a}}, price = {{a}} * {{b}} returning n, price"),
        copy: tool("insert into t (n, id) select {{a}}, id + 1 from t"),
        wrong: tool("select from t where code = {{a}} and missing = {{b}}"),
      },
      { init: TYPED, writable: true },
    );
    expect(await error("put", { a: 1.5, b: 2 })).toContain('integer: "1.5"');
    expect(await error("copy", { a: 1.5 })).toContain('integer: "1.5"');
    expect(await json("put", { a: 3, b: 1.5 })).toEqual([{ n: 3, price: "4.5" }]);
    expect(await error("wrong", { a: 1, b: 2 })).toContain('"missing" does not exist');
  });

  it("learns types within a transaction, and again when a column changes", async () => {
    const { json } = await open(
      {
        fresh: tool([
          "create temp table made as select nextval('runs') as run, '7'::text as code",
          "select run, {{b}} > {{a}} as more from made where code = {{a}}",
        ]),
        bare: tool("create table copy as select {{b}} as v from t where code = {{a}}"),
        find: tool("select id from t where n = {{a}}"),
        change: tool("alter table t alter n type text"),
      },
      { init: `${TYPED}; create sequence runs`, writable: true, maxConnections: 1 },
    );
    for (const run of [1, 2]) expect(await json("fresh", { a: 7, b: 10 })).toEqual([{ run, more: true }]);
    expect(await json("bare", { a: 7, b: 10 })).toEqual({ changes: 1 });
    expect(await json("find", { a: 3 })).toEqual([{ id: 1 }]);
    await json("change");
    expect(await json("find", { a: 3 })).toEqual([{ id: 1 }]);
  });

  it("asks for a statement's types once, whatever the length of its list", async () => {
    const { json } = await open(
      { t: tool("select id from t where code in ({{a}}) limit {{b}}") },
      { init: TYPED },
    );
    await json("t", { a: [1], b: 1 });
    const query = vi.spyOn(pg.Client.prototype, "query");
    onTestFinished(() => query.mockRestore());
    expect(await json("t", { a: [5, 6, 7], b: 2 })).toEqual([{ id: 1 }]);
    expect(query).toHaveBeenCalledTimes(1);
  });

  it("says how to bind a list as an array", async () => {
    const { json, error } = await open(
      {
        left: tool("select id from t where {{a}} <@ tags"),
        right: tool("select id from t where tags && {{a}}"),
        put: tool("update t set tags = {{a}}"),
        cast: tool("select id from t where tags && {{a}}::text[]"),
      },
      { init: TYPED, writable: true },
    );
    for (const name of ["left", "right"])
      for (const a of [[], ["b"], ["b", "c"]]) expect(await error(name, { a })).toContain("{{a}}::text[]");
    expect(await error("put", { a: ["b"] })).toContain("{{a}}::text[]");
    expect(await error("put", { a: "b" })).toContain("{{list}}::text[]");
    expect(await json("cast", { a: ["b", "c"] })).toEqual([{ id: 1 }]);
  });

  it("says when the URL lacks a password", async () => {
    const rules = join(server.folder(), "data", "pg_hba.conf");
    writeFileSync(rules, `host all guarded 127.0.0.1/32 scram-sha-256\n${readFileSync(rules, "utf8")}`);
    await server.query("select pg_reload_conf()");
    const url = (await server.source()).url.replace("postgres@", "guarded@");
    const { error } = await open({ adhoc: ADHOC }, { url });
    await expect.poll(() => error("adhoc", { a: "select 1" })).toContain("it wants a password");
  });

  it("stops the server's work at maxBytes", async () => {
    const { call } = await open({ adhoc: tool({ adhoc: "{{a}}", maxBytes: 250_000 }) });
    const a =
      "select repeat('x', 100000), pg_sleep(case when n > 5 then 600 else 0 end) from generate_series(1, 9) n";
    expect((await call("adhoc", { a })).content.at(-1).text).toContain("Stopped after 2 rows");
    await expect.poll(postgres.isBusy).toBe(false);
  });

  it("keeps nothing that EXPLAIN ANALYZE or a large object wrote, and moves no sequence", async () => {
    const { call, json } = await open(
      { adhoc: ADHOC },
      { writable: true, maxConnections: 1, init: "create sequence counter" },
    );
    for (const a of [
      "explain analyze create table made as select 1",
      "explain analyze update pg_settings set setting = 'other' where name = 'search_path'",
      "select lo_create(0)",
      "select nextval('counter')",
    ])
      await call("adhoc", { a });
    const a = `select to_regclass('made') as made, is_called, current_setting('search_path') = 'other' as moved,
      (select count(*) from pg_largeobject_metadata) as objects from counter`;
    expect(await json("adhoc", { a })).toEqual([{ made: null, is_called: false, moved: false, objects: 0 }]);
  });

  it("releases a lock that a caller's SQL took", async () => {
    const { json } = await open({ adhoc: ADHOC });
    await json("adhoc", { a: "select pg_advisory_lock(1)" });
    expect(await server.query("select 1 from pg_locks where locktype = 'advisory'")).toEqual([]);
  });

  it("lets a SELECT call a function that writes, and does not call it read-only", async () => {
    const { json, client } = await open(
      { next: tool("select nextval('counter') as n"), plain: tool("select count(*) from counter") },
      { writable: true, init: "create sequence counter" },
    );
    expect(await json("next")).toEqual([{ n: 1 }]);
    expect((await client.listTools()).tools.map(({ annotations }) => annotations?.readOnlyHint)).toEqual([
      undefined,
      true,
    ]);
  });

  it("prepares a statement again when the server has lost it", async () => {
    const { json } = await open(
      { one: tool("select 1 as n"), forget: tool("deallocate all") },
      { writable: true, maxConnections: 1 },
    );
    await json("one");
    await json("forget");
    expect(await json("one")).toEqual([{ n: 1 }]);
  });
});
