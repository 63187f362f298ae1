import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DatabaseSync } from "@photostructure/sqlite";
import { afterAll, expect, it } from "vitest";
import { issuer } from "./issuer.js";
import { CAN_LIST_PROCESSES, processes } from "./processes.js";
import { serve } from "./serve.js";
import { served } from "./serve-http.js";
import { ADHOC, sqlContract, tool } from "./sql-contract.js";
import { sqlFaults } from "./sql-faults.js";
import { sqlLexer } from "./sql-lexer.js";
import { sqlLifetime } from "./sql-lifetime.js";
import { sqlLists } from "./sql-lists.js";

const ROOT = mkdtempSync(join(tmpdir(), "mcpgen-sqlite-"));
afterAll(() => rmSync(ROOT, { recursive: true, force: true, maxRetries: 5 }));

let count = 0;
const newPath = () => join(ROOT, String(++count), "test.db");
const children = () => processes().filter(({ args }) => args.includes(ROOT));
const counting = (limit) => `with recursive n(i) as (select 1 union all select i + 1 from n ${limit})`;

const sqlite = {
  type: "sqlite",
  source: () => ({ type: "sqlite", path: newPath() }),
  folder: () => ROOT,
  million: `${counting("limit 1000000")} select i, hex(zeroblob(100)) as filler from n`,
  endless: `${counting("")} select i from n`,
  slow: `${counting("")} select count(*) from n`,
  // A child that waits for work sleeps.
  isBusy: CAN_LIST_PROCESSES ? () => children().some(({ state }) => state.startsWith("R")) : undefined,
  bytes: "x'00ff'",
  hiddenWrite: "with one as (select 1) delete from items",
  setting: { set: "pragma case_sensitive_like = on", get: "select 'a' like 'A' as same" },
  escapes: (file) => [
    `vacuum into '${file}'`,
    `attach '${file}' as other`,
    "pragma query_only = off",
    "pragma main.user_version(7)",
    "explain pragma hard_heap_limit = 1",
    "select load_extension('none')",
  ],
};

sqlContract(sqlite);
sqlLexer(sqlite);
sqlFaults({
  ...sqlite,
  // A file that exists keeps its journal, under which a reader holds up a commit.
  source() {
    const path = join(ROOT, `${++count}.db`);
    const file = new DatabaseSync(path);
    file.exec("pragma user_version = 1");
    file.close();
    return { type: "sqlite", path };
  },
  holdCommits({ path }) {
    const reader = new DatabaseSync(path);
    reader.exec("begin; select * from hidden_name");
    return () => reader.close();
  },
  takeDown({ path }) {
    renameSync(path, `${path}.away`);
    writeFileSync(path, "Something else has taken its place.".repeat(100));
    return () => renameSync(`${path}.away`, path);
  },
});
sqlLifetime(sqlite);
sqlLists(sqlite);

it("returns a text that holds a zero byte whole", async () => {
  const path = newPath();
  const init = `create table t (id integer primary key, done boolean, name text); create table r (ratio real);
    insert into t values (1, 1, 'plain'), (2, 0, 'é' || char(0) || '"b'), (3, 0, char(0))`;
  const { json, error } = await serve({
    sources: { db: { type: "sqlite", path, init, writable: true } },
    tools: {
      all: tool("select * from t order by id desc; -- newest first"),
      change: tool("update t set done = 1 where id = {{a}} returning name n, {{b}} || name as x, *, '*,?'"),
      adhoc: ADHOC,
    },
  });
  const name = 'é\0"b';
  expect(await json("all")).toEqual([
    { id: 3, done: false, name: "\0" },
    { id: 2, done: false, name },
    { id: 1, done: true, name: "plain" },
  ]);
  expect(Object.values((await json("change", { a: 2, b: "x" }))[0])).toEqual([
    name,
    `x${name}`,
    2,
    true,
    name,
    "*,?",
  ]);
  const a =
    "with x as (select name from t where id = 2) select name, name, x'00' as raw, json('[1]') as j from x";
  expect(await json("adhoc", { a })).toEqual([{ name, name_2: name, raw: "AA==", j: "[1]" }]);

  const mixed = "select ratio from r union all select 9007199254740993";
  expect(await json("adhoc", { a: mixed })).toEqual([{ ratio: "9007199254740993" }]);

  const beside =
    "select ratio, '' as name from r union all values (1e300, char(0)), (9007199254740993, char(97, 0))";
  expect(await json("adhoc", { a: beside })).toEqual([
    { ratio: 1e300, name: "\0" },
    { ratio: "9007199254740993", name: "a\0" },
  ]);
  for (const columns of ["name", "name as éreturning", Array(1500).fill("name").join()]) {
    const [row] = await json("adhoc", { a: `select ${columns} from t where id = 2 /* left open` });
    expect(new Set(Object.values(row))).toEqual(new Set([name]));
  }
  const searching = `select id from t where contains_nocase(json_quote(name), '"B')`;
  expect(await json("adhoc", { a: searching })).toEqual([{ id: 2 }]);
  expect(await error("adhoc", { a: "select contains_nocase(name, 'b') from t" })).toContain(
    "json_quote(text)",
  );

  const other = new DatabaseSync(path);
  other.exec("alter table t add more text; update t set more = name; alter table t rename done to seen");
  other.close();
  expect((await json("all"))[1]).toEqual({ id: 2, seen: true, name, more: name });
});

it("does not take a claim that is an empty list for NULL", async () => {
  const { server, sign } = await issuer();
  const { call } = await served({
    server,
    sources: { db: { type: "sqlite", path: ":memory:" } },
    tools: { t: { sql: "select concat({{@caller.claims.orgs}}) as org" } },
  });
  const textAs = async (orgs) => (await call("t", {}, await sign({ orgs }))).message.result.content[0].text;
  expect(await textAs(["acme"])).toBe('[{"org":"acme"}]');
  expect(await textAs([])).toContain("@caller.claims.orgs");
});

it("binds an integer beyond 2^53 as an integer, and its digits as text", async () => {
  const steps = [
    { id: "row", sql: "select 9007199254740993 as n, '9007199254740993' as text", select: "[0]" },
    { sql: "select json_array({{@steps.row.n}}, {{@steps.row.text}}) as v" },
  ];
  const { json } = await serve({
    sources: { db: { type: "sqlite", path: ":memory:" } },
    tools: { t: { steps } },
  });
  expect(await json("t")).toEqual([{ v: '[9007199254740993,"9007199254740993"]' }]);
});

it("says when it compares a time with an offset as text", async () => {
  const at = "'2026-01-01 09:00:00'";
  const tools = {
    plain: tool(`select ${at} >= {{a}} as later`),
    read: tool(`select datetime(${at}) >= datetime({{a}}) as later, {{a}} as text`),
  };
  const { text, json } = await serve({ sources: { db: { type: "sqlite", path: ":memory:" } }, tools });
  const a = "2026-01-01 13:00:00+05:00";
  expect(await text("plain", { a })).toContain("compare datetime() of both sides");
  expect(await json("plain", { a: "2026-01-01 08:00:00Z" })).toEqual([{ later: 1 }]);
  expect(await json("read", { a })).toEqual([{ later: 1, text: a }]);
});

function create(path, sql) {
  mkdirSync(join(path, ".."), { recursive: true });
  const database = new DatabaseSync(path);
  database.exec(sql);
  database.close();
  return path;
}

it("explains a missing file and one that is no database, and creates neither", async () => {
  const { error, root } = await serve(
    {
      sources: { missing: { type: "sqlite", path: "none.db" }, text: { type: "sqlite", path: "text.db" } },
      tools: {
        missing: { sql: { source: "missing", query: "select 1" } },
        text: { sql: { source: "text", query: "select * from sqlite_schema" } },
      },
    },
    { files: { "text.db": "This is not a database. ".repeat(50) } },
  );
  expect(await error("missing")).toContain('there is no file "none.db"');
  expect(await error("text")).toContain("file is not a database");
  expect(existsSync(join(root, "none.db"))).toBe(false);
});

// Windows does not replace a database that is open.
it.skipIf(process.platform === "win32")(
  "reads a file that has been replaced, and describes its tables",
  async () => {
    const path = create(newPath(), "create table t (v); insert into t values ('old')");
    const { json } = await serve({
      sources: { db: { type: "sqlite", path } },
      tools: { get: tool("select v from t"), adhoc: ADHOC },
    });
    expect(await json("get")).toEqual([{ v: "old" }]);
    renameSync(create(newPath(), "create table t (v); insert into t values ('new')"), path);
    expect(await json("get")).toEqual([{ v: "new" }]);
    expect(await json("adhoc", { a: "pragma table_info(t)" })).toMatchObject([{ name: "v" }]);
  },
);

it("reads on after a killed write to a file with a rollback journal", async () => {
  const path = create(newPath(), "create table t (v)");
  const fill = tool(`${counting("")} insert into t select zeroblob(4000) from n where i < 3000`, {
    timeout: "5m",
  });
  const { json, client } = await serve({
    sources: { db: { type: "sqlite", path, writable: true } },
    tools: { fill, count: tool("select count(*) as n from t") },
  });
  const cancel = new AbortController();
  client.callTool({ name: "fill" }, { signal: cancel.signal }).catch(() => {});
  await expect.poll(() => existsSync(`${path}-journal`)).toBe(true);
  cancel.abort();
  expect(await json("count")).toEqual([{ n: 0 }]);
});

it("leaves one whole file and no process when it closes", async () => {
  const path = newPath();
  const { json, error, app } = await serve({
    sources: { db: { type: "sqlite", path, writable: true, init: "create table t (v)" } },
    tools: {
      add: tool("insert into t values (1)"),
      broken: tool("select none"),
      get: tool("select v from t"),
    },
  });
  await json("add");
  await error("broken");
  await json("get");
  await app.close();
  if (CAN_LIST_PROCESSES) expect(children()).toEqual([]);
  expect(readdirSync(join(path, ".."))).toEqual(["test.db"]);
});

it("keeps :memory: for the life of the server, and fills init from @env", async () => {
  const init =
    "create table {{identifier @env.TABLE}} (v); insert into {{identifier @env.TABLE}} values ({{@env.VALUE}})";
  const { json, root } = await serve(
    {
      env: { TABLE: null, VALUE: null },
      sources: { db: { type: "sqlite", path: ":memory:", init } },
      tools: { adhoc: ADHOC },
    },
    { env: { TABLE: "my notes", VALUE: "it's" } },
  );
  expect(await json("adhoc", { a: 'select v from "my notes"' })).toEqual([{ v: "it's" }]);
  expect(readdirSync(root)).toEqual(["manifest.yaml"]);
});

it("writes decimals in full, and leaves alone what does not fit its column's type", async () => {
  const path = create(
    newPath(),
    `create table t (price decimal(20, 2), plain numeric, doc json, done boolean);
     insert into t values (1e-7, 5, 'not json', 2), (1e21, -0.125, null, 0), (3, 'n/a', '[1]', 'yes')`,
  );
  const { json } = await serve({
    sources: { db: { type: "sqlite", path } },
    tools: { get: tool("select * from t") },
  });
  expect((await json("get")).map(Object.values)).toEqual([
    ["0.0000001", "5", "not json", 2],
    ["1000000000000000000000.00", "-0.125", null, false],
    ["3.00", "n/a", [1], "yes"],
  ]);
});

it("counts all of a handler's changes, also when they return more than maxRows", async () => {
  const db = { type: "sqlite", path: ":memory:", writable: true, init: "create table items (id)" };
  const fill = (_, { sources }) =>
    sources.sql().execute("insert into items select value from json_each({{json ids}}) returning id", {
      ids: Array(1500).fill(1),
    });
  const { json } = await serve(
    { sources: { db }, tools: { fill: { handler: "fill" } } },
    { handlers: { fill } },
  );
  expect(await json("fill")).toEqual({ changes: 1500 });
});
