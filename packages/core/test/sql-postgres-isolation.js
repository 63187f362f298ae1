// Nothing that a call leaves on a PostgreSQL connection reaches another, directly or behind a pooler.
import { expect, it } from "vitest";
import { serve } from "./serve.js";
import { tool } from "./sql-contract.js";

const INIT = `do $$ begin create role tenant; exception when duplicate_object then end $$;
  create table t (id int primary key deferrable initially deferred); create table hooked (id int); create sequence s;
  create function soil() returns int language plpgsql as $$ begin
    perform set_config('app.tenant', 'a', false), set_config('work_mem', '77MB', false), pg_advisory_lock(5);
    execute format('prepare %I as select 1', gen_random_uuid());
    if current_setting('transaction_read_only') = 'off' then
      create temp table if not exists left_over (id int); listen news; perform nextval('s');
    end if;
    return 1; end $$;
  create function hook() returns trigger language plpgsql as $$ begin perform soil(); return new; end $$;
  create trigger hook before insert on hooked for each row execute function hook();
  create view locking as select pg_advisory_lock(6)::text as got`;

const STATE = `select coalesce(current_setting('app.tenant', true), '') as tenant, current_user as who,
  current_setting('work_mem') as memory, current_setting('search_path') as path, to_regclass('left_over') as temp,
  current_setting('default_transaction_read_only') as reading, current_setting('timezone') as zone,
  (select count(*) from pg_prepared_statements where from_sql) as prepared,
  (select count(*) from pg_cursors where is_holdable) as cursors,
  (select count(*) from pg_listening_channels()) as channels`;

const SOIL = "select soil()";
const SLEEP = "select pg_sleep(600)";
const EITHER = {
  setConfig: tool(["select set_config('app.tenant', 'a', false)", "select * from t"]),
  single: tool("select set_config('app.tenant', 'a', false), pg_advisory_lock(5)"),
  set: tool("set app.tenant = 'a'"),
  role: tool("set role tenant"),
  user: tool("set session authorization tenant"),
  path: tool("set search_path = nowhere"),
  readOnly: tool("set default_transaction_read_only = on"),
  zone: tool("set timezone = 'Asia/Tokyo'"),
  prepare: tool("prepare mine as select 1"),
  cursor: tool("declare mine cursor with hold for select 1"),
  inFunction: tool(SOIL),
  inBlock: tool("do $$ begin perform soil(); end $$"),
  inView: tool("select * from locking"),
  adhoc: tool({ adhoc: SOIL }),
  inHandler: { handler: "soil" },
  failing: tool([SOIL, "select 1 / 0"]),
  failingAtTimeout: tool([SOIL, SLEEP], { timeout: "1s" }),
  failingAtSize: tool({ query: [SOIL, "select repeat('x', 5000000)"], maxBytes: 1000 }),
};
const WRITING = {
  temp: tool("create temp table left_over (id int)"),
  inTrigger: tool("insert into hooked values (1)"),
  inSchemaChange: tool("create table copy as select soil()"),
  failingAtCommit: tool([SOIL, "insert into t values (1), (1)"]),
};

export function postgresIsolation(database) {
  const locks = () => database.query("select 1 from pg_locks where locktype = 'advisory'");

  it.each([true, false])(
    "passes nothing on to the next call, by any route (writable: %s)",
    async (writable) => {
      const routes = { ...EITHER, ...(writable && WRITING) };
      const db = { ...(await database.source()), init: INIT, writable, maxConnections: 1 };
      const { call, json, error } = await serve(
        { sources: { db }, tools: { ...routes, state: tool(STATE), last: tool("select lastval()") } },
        { handlers: { soil: (_, { sources }) => sources.sql().query(SOIL) } },
      );
      const clean = await json("state");
      expect(clean).toMatchObject([{ tenant: "", temp: null, prepared: 0 }]);
      for (const name of Object.keys(routes)) {
        const { isError = false, content } = await call(name);
        expect(isError, `${name}: ${content[0].text}`).toBe(name.startsWith("failing"));
        await expect.poll(locks, { message: name }).toEqual([]);
        // A pooler takes its connections in turn.
        for (const _ of [1, 2, 3, 4]) expect(await json("state"), name).toEqual(clean);
        expect(await error("last"), name).toContain("not yet defined");
      }
    },
  );

  it("keeps tenants apart while many calls run at once", async () => {
    const init = `do $$ begin create role reader; exception when duplicate_object then end $$;
      create table docs as select 'a' as tenant union select 'b'; grant select on docs to reader;
      alter table docs enable row level security;
      create policy own on docs using (tenant = current_setting('app.tenant', true))`;
    const { json } = await serve({
      sources: { db: { ...(await database.source()), init, writable: true } },
      tools: {
        own: tool(["set role reader", "select set_config('app.tenant', {{a}}, false)", "select * from docs"]),
        none: tool(["set local role reader", "select * from docs"]),
      },
    });
    const caller = async (a) => {
      for (let count = 0; count < 40; count++)
        expect(await json(a ? "own" : "none", { a })).toEqual(a ? [{ tenant: a }] : []);
    };
    await Promise.all(["a", "b", undefined, "a", undefined, undefined].map(caller));
  });

  it("runs init at every start, in turns, and leaves nothing held", async () => {
    const source = await database.source();
    const start = async (init) => {
      const { call } = await serve({ sources: { db: { ...source, init } }, tools: { t: tool(STATE) } });
      return call("t");
    };
    const clean = await start();
    const init = `create table if not exists starts (id int); select set_config('app.tenant', 'a', false);
      commit; begin; insert into starts values (1); commit; set work_mem = '77MB' -- the end`;
    for (const result of await Promise.all([1, 2, 3, 4, 5, 6].map(() => start(init))))
      expect(result).toEqual(clean);
    expect(await start("create index concurrently if not exists by_id on starts (id)")).toEqual(clean);
    for (const failing of [`${init}\n; commit; select 1 / 0`, "select pg_advisory_lock(9); select 1 / 0"])
      expect((await start(failing)).content[0].text).toContain("division by zero");
    await expect.poll(locks).toEqual([]);
    for (const _ of [1, 2, 3, 4]) expect(await start()).toEqual(clean);
    expect(await database.query("select count(*)::int from starts", source.url)).toEqual([{ count: 7 }]);
  });

  it("lets a list choose its isolation level, and runs what no transaction can hold in the URL's schema", async () => {
    const { url, type } = await database.source();
    const init = "create schema app; create table app.t as select 1 as id union all select 1";
    const level = ["set transaction isolation level serializable", "show transaction_isolation"];
    const tools = {
      level: tool(level),
      vacuum: tool("vacuum t"),
      index: tool("create index concurrently on t (id)"),
      unique: tool("create unique index concurrently on t (id)"),
      missing: tool("vacuum missing"),
    };
    const db = { type, url: `${url}?search_path=app` };
    const { json, error } = await serve({ sources: { db: { ...db, init, writable: true } }, tools });
    const reader = await serve({ sources: { db }, tools: { level: tools.level } });
    for (const ask of [json, reader.json])
      expect(await ask("level")).toEqual([{ transaction_isolation: "serializable" }]);
    for (const name of ["vacuum", "index"]) expect(await json(name)).toEqual({ changes: 0 });
    // It leaves an invalid index behind.
    expect(await error("unique")).toMatch(/may remain\.\nMay have been done: CREATE in the database "db"\./);
    expect(await error("missing")).toBe('The query failed: relation "missing" does not exist.');
    for (const _ of [1, 2, 3, 4])
      expect(await database.query("show search_path", url)).toEqual([{ search_path: '"$user", public' }]);
  });

  it("works where its user may run no block and release no lock", async () => {
    const { url, type } = await database.source();
    const revoke = `do $$ begin create role bare; exception when duplicate_object then end $$;
      revoke usage on language plpgsql from public; revoke execute on function pg_advisory_unlock_all from public`;
    await database.query(revoke, url);
    const { json } = await serve({
      sources: { db: { type, url: `${url}?options=-c%20role%3Dbare`, writable: true, maxConnections: 1 } },
      tools: { prepare: tool("prepare mine as select 1"), state: tool({ adhoc: STATE }) },
    });
    for (const _ of [1, 2]) await json("prepare");
    expect(await json("state")).toMatchObject([{ who: "bare", prepared: 0 }]);
  });

  it("follows the defaults for transactions in a URL's options", async () => {
    const { url, type } = await database.source();
    const options = String.raw`-c default_transaction_isolation=repeatable\ read --default-transaction-read-only=on`;
    const { json, error } = await serve({
      sources: { db: { type, url: `${url}?options=${encodeURIComponent(options)}`, writable: true } },
      tools: { level: tool("show transaction_isolation"), make: tool("create table t (id int)") },
    });
    expect(await json("level")).toEqual([{ transaction_isolation: "repeatable read" }]);
    expect(await error("make")).toContain("read-only transaction");
  });
}
