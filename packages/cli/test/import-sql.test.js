// Each engine gets the same shop. Its manifest must pass lint, and every tool is called.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folder, mcpgen, ROOT, textOf } from "@mcpgen/testing";
import { DATABASES, startDatabase } from "@mcpgen/testing/databases";
import { findProgram } from "@mcpgen/testing/program";
import { Client, InMemoryTransport } from "@modelcontextprotocol/client";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { load } from "../../core/src/index.ts";

const shop = ({ id, status, json, bytes, time, before = "", after = "" }) => `${before}
  create table customers (id ${id}, email varchar(80) not null unique, name text, vip boolean not null default false,
    password_hash text, api_token text, token_count integer);
  create table "order" (id ${id}, customer_id integer not null references customers (id), status ${status},
    "Unit Price" decimal(8, 2) not null, "group" integer not null default 1, "limit" bigint,
    total decimal(10, 2) generated always as ("Unit Price" * "group") ${after}, placed ${time}, day date, extra ${json}, scan ${bytes});
  create table "OrderTags" (order_id integer not null, tag varchar(20) not null, primary key (order_id, tag));
  create table log (line text, level varchar(9) check (level in ('info', 'it''s bad')));
  create table "a{{b}}" (code varchar(5) not null unique, "Größe" integer);
  create table sessions (token varchar(40) primary key, seen integer);
  create view vips as select id, email, password_hash from customers where vip;`;

const CHECKED = "varchar(9) not null default 'new' check (status in ('new', 'paid'))";
const TYPED =
  "create type state as enum ('new', 'paid'); create schema old; create table old.log (n integer primary key, tags text[]);";
const COMMENT =
  "comment on table customers is 'Who buys.'; comment on column customers.name is 'As on the invoice.';";

const ENGINES = {
  sqlite: shop({ id: "integer primary key", status: CHECKED, json: "json", bytes: "blob", time: "datetime" }),
  duckdb:
    shop({
      id: "integer primary key default nextval('ids')",
      status: "state not null default 'new'",
      json: "json",
      bytes: "blob",
      time: "timestamp",
      before: `create sequence ids; ${TYPED}`,
    }) + COMMENT,
  postgres:
    shop({
      id: "integer generated always as identity primary key",
      status: "state not null default 'new'",
      json: "jsonb",
      bytes: "bytea",
      time: "timestamp",
      before: TYPED,
      after: "stored",
    }) + COMMENT,
  mysql: shop({
    id: "integer auto_increment primary key",
    status: "enum('new', 'paid') not null default 'new'",
    json: "json",
    bytes: "blob",
    time: "datetime",
  })
    .replaceAll('"', "`")
    .replace("name text", "name text comment 'As on the invoice.'")
    .replace("token_count integer)", "token_count integer) comment 'Who buys.'"),
};

async function connected(path, env) {
  const app = await load(path, { env });
  const client = new Client({ name: "test", version: "1" }, { capabilities: { elicitation: {} } });
  const asked = [];
  client.setRequestHandler("elicitation/create", ({ params }) => {
    asked.push(params.message);
    return { action: "accept", content: { confirm: true } };
  });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await app.createServer().connect(far);
  await client.connect(near);
  const close = () => client.close().then(() => app.close());
  onTestFinished(close);
  return { client, asked, close };
}

const canRun = (type) =>
  !(type in DATABASES) || process.env.CI === "true" || DATABASES[type].programs.every(findProgram);

const servers = {};
afterAll(() => Promise.all(Object.values(servers).map((server) => server.close())));

/** Makes a database, and gives what to import. */
async function created(type, cwd, sql) {
  let source = { type, path: join(cwd, `shop.${type}`) };
  if (type in DATABASES) {
    servers[type] ??= await startDatabase(type);
    source = await servers[type].source();
  }
  const db = { ...source, writable: true, init: sql.replaceAll("{{", "\\{{") };
  const { client, close } = await connected(
    folder({ "manifest.yaml": { name: "x", sources: { db }, tools: { go: { sql: "select 1" } } } }),
  );
  expect(textOf(await client.callTool({ name: "go" }))).toMatch(/^\[\{.*:1\}\]$/);
  await close();
  return source.url?.replace("postgres@", "postgres:never-written@") ?? source.path;
}

describe.each(Object.keys(ENGINES))("import sql on %s", (type) => {
  it.runIf(canRun(type))("writes tools that all work", async () => {
    const cwd = folder();
    const location = await created(type, cwd, ENGINES[type]);
    const imported = await mcpgen(["import", "sql", location, "--writable", "--name", "shop", "-o", cwd], {
      cwd: ROOT,
    });
    expect(imported).toMatchObject({ code: 0 });
    for (const left of [
      "column customers.password_hash",
      "column customers.api_token",
      "column vips.password_hash",
      "get_log, update_log and delete_log",
      "create_sessions",
      "update_order_tags",
    ])
      expect(imported.stderr).toContain(`skipped ${left}`);
    const text = readFileSync(join(cwd, "manifest.yaml"), "utf8");
    expect(text).not.toMatch(/password_hash|api_token|never-written/);
    expect(await mcpgen(["lint", "--strict"], { cwd })).toMatchObject({ code: 0, stdout: "" });

    const { client, asked } = await connected(cwd, { SHOP_DATABASE_URL: location });
    const tools = Object.fromEntries((await client.listTools()).tools.map((tool) => [tool.name, tool]));
    const called = new Set();
    const reply = (name, args) => called.add(name) && client.callTool({ name, arguments: args });
    const call = async (name, args) => {
      const result = await reply(name, args);
      expect([result.isError, result.content.length], textOf(result)).toEqual([undefined, 1]);
      return JSON.parse(textOf(result));
    };
    const ids = async (args) => (await call("list_order", args)).map(({ id }) => id);

    const ann = await call("create_customers", { email: "a@example.com", name: "100% Ann" });
    expect(ann).toEqual({ id: 1, email: "a@example.com", name: "100% Ann", vip: false, token_count: null });
    const full = {
      customer_id: 1,
      status: "paid",
      Unit_Price: 2.5,
      group: 0,
      limit: "9007199254740993",
      placed: "2026-01-02 03:04:05",
      day: "2026-01-02",
      extra: ["a", { b: 1 }],
      scan: type === "sqlite" ? "00FF" : "AP8=",
    };
    const { Unit_Price: _, ...same } = full;
    const first = await call("create_order", full);
    expect(first).toMatchObject(same);
    const second = await call("create_order", { customer_id: 1, Unit_Price: 10 });
    expect(second).toMatchObject({ status: "new", group: 1, extra: null, scan: null });
    expect(Number(second.total)).toBe(10);
    expect(await call("get_order", { id: first.id })).toEqual(first);
    expect(await call("get_customers", { id: 99 })).toBeNull();

    for (const filter of [
      { status: "paid" },
      { group: 0 },
      { max_Unit_Price: 9.5 },
      { column_limit: full.limit },
      { day: full.day },
      { placed_from: "2026-01-02T08:04:05+05:00" },
      { placed_before: "2026-01-03" },
      { limit: 1 },
    ])
      expect(await ids(filter), JSON.stringify(filter)).toEqual([first.id]);
    expect(await ids({ placed_from: "2026-01-02T08:04:06+05:00" })).toEqual([]);
    expect(await ids({ missing: "day" })).toEqual([second.id]);
    expect(await ids({ sort: "Unit Price", descending: true })).toEqual([second.id, first.id]);
    expect(await ids({ offset: 1 })).toEqual([second.id]);
    expect(await call("list_customers", { search: "0% ann", vip: false })).toEqual([ann]);
    expect(await call("list_customers", { search: "_" })).toEqual([]);

    expect(await call("update_customers", { id: 1, vip: true, name: null })).toEqual({ ...ann, vip: true });
    expect(await call("list_vips", { email: ann.email })).toEqual([{ id: 1, email: ann.email }]);
    expect(await call("update_order", { id: first.id, extra: "text", clear: ["day"] })).toEqual({
      ...first,
      extra: "text",
      day: null,
    });
    expect(textOf(await reply("update_order", { id: 99, group: 2 }))).toBe(
      "There is no row of order with id 99.",
    );

    const tag = { order_id: first.id, tag: "it's" };
    await call("create_order_tags", { ...tag, tag: "other" });
    for (const tool of ["create_order_tags", "get_order_tags"]) expect(await call(tool, tag)).toEqual(tag);
    expect(await call("delete_order_tags", tag)).toEqual({ changes: 1 });
    expect(asked).toEqual([`Delete the row of OrderTags with order_id ${first.id} and tag it's?`]);
    expect(await call("list_order_tags")).toEqual([{ ...tag, tag: "other" }]);
    await call("create_log", { level: "it's bad" });
    expect(await call("list_log")).toEqual([{ line: null, level: "it's bad" }]);
    expect(await call("list_sessions")).toEqual([]);

    const size = Object.keys(tools.create_a_b.inputSchema.properties)[1];
    await call("create_a_b", { code: "x", [size]: 1 });
    expect(await call("update_a_b", { code: "x", [size]: 2 })).toEqual({ code: "x", Größe: 2 });
    await call("update_a_b", { code: "x", clear: ["Größe"] });
    expect([await call("get_a_b", { code: "x" })]).toEqual(await call("list_a_b", { missing: "Größe" }));
    await call("delete_a_b", { code: "x" });
    for (const { id } of [first, second]) await call("delete_order", { id });
    await call("delete_customers", { id: 1 });
    expect((await reply("delete_customers", { id: 1 })).isError).toBe(true);

    if (tools.get_old_log) {
      await call("create_old_log", { n: 1 });
      expect(await call("update_old_log", { n: 1, tags: ["a,b"] })).toEqual({ n: 1, tags: ["a,b"] });
      expect([await call("get_old_log", { n: 1 })]).toEqual(await call("list_old_log"));
      await call("delete_old_log", { n: 1 });
    }
    expect([...called].sort()).toEqual(Object.keys(tools).sort());

    const { properties, required } = tools.create_order.inputSchema;
    expect([properties.status.enum, properties.id, properties.total, required]).toEqual([
      ["new", "paid"],
      undefined,
      undefined,
      ["customer_id", "Unit_Price"],
    ]);
    expect(tools.list_log.inputSchema.properties.level.enum).toEqual(["info", "it's bad"]);
    for (const [name, { annotations }] of Object.entries(tools))
      expect(annotations.readOnlyHint === true, name).toBe(/^(get|list)_/.test(name));
    if (type === "sqlite") return;
    expect(tools.get_customers.description).toContain("Who buys.");
    expect(tools.create_customers.inputSchema.properties.name.description).toBe("As on the invoice.");
  });
});

/** Each type with a value of it, and a filter that must find that value. */
const ODD_TYPES = {
  postgres: [
    ["timestamp", "'2026-01-02 03:04:05.123456'"],
    ["uuid", "gen_random_uuid()"],
    ["numeric", "12345678901234567890.123456789"],
    ["state", "'paid'"],
    ["state[]", "'{paid}'"],
    ["bytea[]", "array['\\x00ff']::bytea[]"],
    ["jsonb[]", `array['"x"', '[1]']::jsonb[]`],
  ],
  mysql: [["float", "0.1", { max_v: 0.1 }]],
  duckdb: [["blob[]", "['\\x00\\xff'::blob]"]],
  sqlite: [
    ["binary(2)", "x'00ff'"],
    ["blob sub_type text", "'hello'", { search: "ell" }],
    ["uuid", "'a0eebc999c0b4ef8bb6d6bb9bd380a11'"],
    ["interval", "'1 day'"],
    ["", "x'00ff'", { v: "X'00FF'" }],
    ["", "'00FF'", { v: "00FF" }],
    ["", "'X''no'''", { v: "X'no'" }],
    ["", "12", { v: 12 }],
    ["text", "'Émile Straße ΟΔΟΣ'", { search: "éMILE STRASSE οδος" }],
  ],
};

describe.each(Object.keys(ENGINES))("import sql on %s", (type) => {
  it.runIf(canRun(type))("takes back each value as it gave it", async () => {
    const cwd = folder();
    const tables = ODD_TYPES[type].map(
      ([declared, value], n) =>
        `create table t${n} (id int primary key, v ${declared}); insert into t${n} values (1, ${value}), (2, null);`,
    );
    const location = await created(type, cwd, (type === "postgres" ? TYPED : "") + tables.join(""));
    await mcpgen(["import", "sql", location, "--writable", "--name", "shop", "-o", cwd]);
    const { client } = await connected(cwd, { SHOP_DATABASE_URL: location });
    const call = async (name, args) => {
      const result = await client.callTool({ name, arguments: args });
      expect(result.isError, textOf(result)).toBeUndefined();
      return JSON.parse(textOf(result));
    };
    for (const [n, [declared, , filter]] of ODD_TYPES[type].entries()) {
      const { v } = await call(`get_t${n}`, { id: 1 });
      if (filter) expect(await call(`list_t${n}`, filter), declared).toEqual([{ id: 1, v }]);
      expect(await call(`update_t${n}`, { id: 2, v }), declared).toEqual({ id: 2, v });
      expect(await call(`create_t${n}`, { id: 3, v }), declared).toEqual({ id: 3, v });
      expect(await call(`update_t${n}`, { id: 1, clear: ["v"] }), declared).toEqual({ id: 1, v: null });
    }
  });
});

it("compares SQLite's times as text, seconds and milliseconds", async () => {
  const cwd = folder();
  const file = await created(
    "sqlite",
    cwd,
    `create table t (id integer primary key, at datetime, user_activation_key text, "a\\" text);
    insert into t (at) values ('2020-01-02 03:04:05'), (1577934245), (1577934245000), (1477934245000);`,
  );
  const { stderr } = await mcpgen(["import", "sql", file, "--writable", "-o", cwd]);
  expect(stderr).toContain("skipped column t.user_activation_key");
  const { client } = await connected(cwd);
  const rows = await client.callTool({ name: "list_t", arguments: { at_from: "2020-01-02" } });
  expect(JSON.parse(textOf(rows)).map(({ id }) => id)).toEqual([1, 2, 3]);
  const unread = await client.callTool({ name: "list_t", arguments: { at_from: "2020-01-02 00:00 UTC" } });
  expect(textOf(unread)).toContain('"at_from" must match');
});

it.runIf(canRun("postgres"))(
  "tells apart tables that differ in case, and names one that may not be read",
  async () => {
    const cwd = folder();
    const url = await created(
      "postgres",
      cwd,
      `create table "User" (n integer); create table "user" (n integer); create table pay (n integer);
    create role reader login; grant select on "User", "user" to reader;`,
    );
    const { stderr } = await mcpgen(["import", "sql", url.replace("//postgres", "//reader"), "-o", cwd]);
    expect(stderr).toContain("skipped pay: The user may read no column of it.");
    expect(await mcpgen(["lint", "--strict"], { cwd })).toMatchObject({ code: 0 });
  },
);

it("only reads by default, filters tables, and turns search on for many", async () => {
  const cwd = folder();
  const tables = Array.from({ length: 60 }, (_, n) => `create table t${n} (id integer primary key, v);`);
  const file = await created(
    "sqlite",
    cwd,
    `${tables.join("")} create view broken as select * from t0; drop table t0;`,
  );
  const before = readFileSync(file);
  const some = await mcpgen(["import", "sql", "shop.sqlite", "--table", "T1?", "-o", "out/"], { cwd });
  const manifest = readFileSync(join(cwd, "out/manifest.yaml"), "utf8");
  expect(some.stderr).toContain("Imported 20 tools");
  expect(manifest).toContain(
    "name: shop\n\nsources:\n  db:\n    type: sqlite\n    path: ../shop.sqlite\n\ntools:",
  );
  const all = await mcpgen(["import", "sql", "shop.sqlite", "-o", "."], { cwd });
  expect(all.stderr).toMatch(/skipped broken: .*no such table.*"search: true"/s);
  expect(await mcpgen(["lint", "--strict"], { cwd })).toMatchObject({ code: 0 });
  expect(readFileSync(file)).toEqual(before);
});

it.each([
  ["none.db", "There is no such file"],
  ["notes.txt", "The file is no database"],
  ["oracle://u:hunter2hunter2@host/db", 'No database is known by "oracle://"'],
  ["host=db password=hunter2hunter2", "There is no such file"],
  ["postgres://u:hunter2hunter2@127.0.0.1:1/db", "refused"],
])("explains %s, and repeats no password", async (location, message) => {
  const { code, stdout, stderr } = await mcpgen(["import", "sql", location], {
    cwd: folder({ "notes.txt": "text" }),
  });
  expect([code, stdout]).toEqual([1, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain("hunter2");
});
