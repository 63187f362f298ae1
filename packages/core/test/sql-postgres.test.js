import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { describeWithServer } from "./databases.js";
import { serve } from "./serve.js";
import { ADHOC, sqlContract, tool } from "./sql-contract.js";
import { sqlLifetime } from "./sql-lifetime.js";
import { sqlNetwork } from "./sql-network.js";

describeWithServer("postgres", (server) => {
  const postgres = {
    ...server,
    type: "postgres",
    million: "select generate_series(1, 1000000) as i, repeat('x', 200) as filler",
    endless: "select generate_series(1, 1e15::int8)",
    slow: "select pg_sleep(600)",
    isBusy: async () =>
      (await server.query("select 1 from pg_stat_activity where wait_event = 'PgSleep'")).length > 0,
    isEncrypted: "select ssl::int as yes from pg_stat_ssl where pid = pg_backend_pid()",
    certifiedUser: async () => ({
      user: "postgres",
      proof: "select (client_dn = '/CN=test')::int as yes from pg_stat_ssl where pid = pg_backend_pid()",
    }),
    typeNames: { blob: "bytea" },
    bytes: "'\\x00ff'",
    hiddenWrite: "with gone as (delete from items returning id) select * from gone",
    setting: { set: "select set_config('search_path', {{a}}, false)", get: "show search_path" },
    escapes: (file) => [
      `copy items to '${file}'`,
      `do $$ begin copy items to '${file}'; end $$`,
      `select lo_export(lo_from_bytea(0, 'x'), '${file}')`,
      `select pg_catalog."lo_export"(1, '${file}')`,
      "select U&\"set\\005fconfig\"('role', 'none', false)",
      "select query_to_xml('select 1', true, true, '')",
      "select E'a'\n'\\'', set_config('search_path', '', false) --'",
      "select * into copied from items",
    ],
  };
  sqlContract(postgres);
  sqlLifetime(postgres);
  sqlNetwork(postgres);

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
