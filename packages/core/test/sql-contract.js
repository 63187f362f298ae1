// What holds for every database. `database.source()` gives a new, empty one.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { SEEDED } from "@mcpgen/testing";
import fc from "fast-check";
import { expect, it, onTestFinished, vi } from "vitest";
import { ANY, serve } from "./serve.js";

const ITEMS = `create table if not exists items (id integer primary key, name varchar(200));
  delete from items; insert into items values (1, 'one'), (2, 'two'), (3, null);`;

export const tool = (sql, more) => ({ input: { a: ANY, b: ANY }, sql, ...more });
export const ADHOC = tool({ adhoc: "{{a}}" });

export function sqlContract(database) {
  const { type, endless, slow, isBusy } = database;
  const open = async (tools, settings, more) => {
    const db = { ...(await database.source()), writable: true, init: ITEMS, ...settings };
    const all = { adhoc: ADHOC, ids: tool("select id from items order by id"), ...tools };
    const server = await serve({ sources: { db }, tools: all, ...more });
    const ids = async (name = "ids", args = {}) => (await server.json(name, args)).map(({ id }) => id);
    return { ...server, ids };
  };

  it("stores and finds any text as data", async () => {
    const { json, ids } = await open({
      put: tool("update items set name = {{a}} where id = 1"),
      find: tool("select name from items where id = 1 and name = {{a}}"),
    });
    const pieces = [
      "'",
      '"',
      "`",
      "\\",
      ";",
      "--",
      "/*",
      "?",
      "$1",
      "{{b}}",
      "\n",
      "é",
      "😀",
      " or 1=1",
      "commit",
    ];
    const text = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((list) => list.join(""));
    const property = fc.asyncProperty(text, async (a) => {
      expect(await json("put", { a })).toEqual({ changes: 1 });
      expect(await json("find", { a })).toEqual([{ name: a }]);
    });
    await fc.assert(property, { ...SEEDED, numRuns: 50 });
    expect(await ids()).toEqual([1, 2, 3]);
  });

  it("binds lists, absent values, objects and limits, and follows blocks", async () => {
    const { ids, json, error } = await open({
      among: tool("select id from items where id in ({{a}}) order by id"),
      others: tool("select id from items where id not in ( {{a}} ) order by id"),
      optional: tool("select id from items where {{a}} is null or id in ({{a}}) order by id limit{{b}}"),
      block: tool("select id from items {{#if a}}where name = {{a}}{{/if}} order by id;"),
      put: tool(["update items set name = {{a}} where id = 1", "select name from items where id = 1"]),
    });
    expect(await ids("among", { a: [3, 1] })).toEqual([1, 3]);
    expect(await ids("among", { a: [] })).toEqual([]);
    expect(await ids("others", { a: [] })).toEqual([1, 2, 3]);
    expect(await ids("optional", { b: 2 })).toEqual([1, 2]);
    expect(await ids("optional", { a: [2, 3], b: 9 })).toEqual([2, 3]);
    expect(await ids("block", { a: "two" })).toEqual([2]);
    expect(await ids("block")).toEqual([1, 2, 3]);
    expect(await json("put", { a: { x: [1] } })).toEqual([{ name: '{"x":[1]}' }]);
    expect(await json("put", { a: 5_000_000_000 })).toEqual([{ name: "5000000000" }]);
    expect(await json("put")).toEqual([{ name: null }]);
    expect(await error("put", { a: "x\0y" })).toContain("zero byte");
  });

  it("computes with numbers and booleans as with literals", async () => {
    const cases = [
      ["{{a}} > {{b}}", 10, 9],
      ["{{a}} > {{b}}", 10.5, 9],
      [`${type === "sqlite" ? "min" : "least"}({{a}}, {{b}})`, 9, 100],
      ["{{a}} + {{b}}", 0.1, 0.2],
      ["{{a}} / {{b}}", 7, 2],
      ["{{a}} * {{b}}", 5_000_000_000, -2],
      ["coalesce({{a}}, {{b}})", null, 3],
      ["case when {{a}} then {{b}} end", true, false],
      ["substr(name, {{a}}, {{b}})", 2, 1],
      ["id * {{a}} > {{b}}", 1.5, 2.5],
      ["id in ({{a}}, {{b}})", 2, 5_000_000_000],
    ].map(([expression, a, b]) => ({ query: `select ${expression} as v from items where id = 2`, a, b }));
    const { json } = await open(
      Object.fromEntries(cases.map(({ query }, index) => [`t${index}`, tool(query)])),
    );
    for (const [index, { query, a, b }] of cases.entries()) {
      const literal = await json("adhoc", { a: query.replace("{{a}}", a).replace("{{b}}", b) });
      for (const _ of [1, 2]) expect(await json(`t${index}`, { a, b }), query).toEqual(literal);
    }
  });

  it("stores and finds a number in a text column, and refuses a list for one value", async () => {
    const { json, ids, error } = await open({
      put: tool("update items set name = {{a}} where id = {{b}}"),
      find: tool("select id from items where name in ({{a}}) and {{b}} > 9"),
    });
    await json("put", { a: 42, b: 1 });
    await json("put", { a: 1.5, b: 3 });
    expect(await ids("find", { a: 42, b: 10 })).toEqual([1]);
    expect(await ids("find", { a: [7, 1.5], b: 10 })).toEqual([3]);
    expect(await error("put", { a: ["x", "y"], b: 1 })).toMatch(/^{{a}} is a list.*{{json list}}/);
  });

  it("finds placeholders next to comments and quoted text", async () => {
    const { json } = await open({
      query: tool(`select '?' as q, 'it''s $1 -- /*' as text, -- it's {{b}} ?
        /* don't *{{b}}/ ? */ id from items where id = {{a}} -- {{b}}`),
    });
    expect(await json("query", { a: 2, b: "\n*/ x" })).toEqual([{ q: "?", text: "it's $1 -- /*", id: 2 }]);
  });

  it("quotes identifiers", async () => {
    const { json, error, ids } = await open({
      column: tool("select {{identifier a}} as v from items where id = 1"),
    });
    expect(await json("column", { a: "name" })).toEqual([{ v: "one" }]);
    expect(await json("column", { a: ["items", "id"] })).toEqual([{ v: 1 }]);
    for (const a of ['id" from items; drop table items; --', "id` from items -- ", "?", "1"])
      expect(await error("column", { a })).toMatch(/column/i);
    expect(await error("column", { a: "" })).toContain("needs a name");
    expect(await ids()).toEqual([1, 2, 3]);
  });

  it.each(["Pacific/Kiritimati", "America/St_Johns"])("returns exact values in the zone %s", async (zone) => {
    vi.stubEnv("TZ", zone);
    onTestFinished(() => vi.unstubAllEnvs());
    const { timestamp = "timestamp", blob = "blob" } = database.typeNames ?? {};
    const row = {
      big: "9223372036854775807",
      low: "-9007199254740993",
      small: 9007199254740991,
      price: "1234567.50",
      ratio: 0.1,
      code: "123e4567-e89b-12d3-a456-426614174000",
      born: "2024-02-29",
      seen: "2024-03-31 02:30:00",
      doc: { list: [1, null, "é"] },
      done: true,
      gap: null,
    };
    const { json } = await open(
      {
        put: tool(
          `insert into typed values (${Object.keys(row).map((name) => `{{a.${name}}}`)}, ${database.bytes})`,
        ),
        get: tool("select * from typed where big = {{a}}"),
        deep: tool(["update typed set doc = '{\"n\": 9007199254740993}'", "select doc from typed"]),
      },
      {
        init: `create table typed (big bigint, low bigint, small bigint, price decimal(12, 2), ratio float4, code uuid,
          born date, seen ${timestamp}, doc json, done boolean, gap integer, raw ${blob})`,
      },
    );
    await json("put", { a: row });
    expect(await json("get", { a: row.big })).toEqual([{ ...row, raw: "AP8=" }]);
    expect(await json("get", { a: "9223372036854775806" })).toEqual([]);
    expect(await json("deep")).toEqual([{ doc: { n: "9007199254740993" } }]);
  });

  it("stores an integer beyond 2^53 from a row as a number in JSON", async () => {
    const steps = [
      { id: "row", sql: "select 9007199254740993 as n, '9007199254740993' as text", select: "[0]" },
      { sql: ["update items set name = {{@steps.row}} where id = 1", "select name from items where id = 1"] },
    ];
    const { json } = await open({ copy: { steps } });
    expect(await json("copy")).toEqual([{ name: '{"n":9007199254740993,"text":"9007199254740993"}' }]);
  });

  it("keeps columns that share a name, and follows a change of schema", async () => {
    const { json } = await open({
      both: tool("select x.id, y.id from items x, items y where x.id = 1 and y.id = 2"),
      star: tool("select * from items where id = 1"),
      widen: tool("alter table items add column extra integer"),
    });
    expect(await json("both")).toEqual([{ id: 1, id_2: 2 }]);
    await json("star");
    expect(await json("widen")).toEqual({ changes: 0 });
    expect(await json("star")).toEqual([{ id: 1, name: "one", extra: null }]);
  });

  it("runs a list as one transaction, and leaves nothing of one that fails", async () => {
    const { json, error, ids } = await open({
      pair: tool(["insert into items (id) values ({{a}})", "insert into items (id) values ({{b}})"]),
    });
    expect(await error("pair", { a: 4, b: 1 })).toMatch(/^The query failed: .*(unique|duplicate)/i);
    expect(await ids()).toEqual([1, 2, 3]);
    expect(await json("pair", { a: 4, b: 5 })).toEqual({ changes: 1 });
    expect(await ids()).toEqual([1, 2, 3, 4, 5]);
  });

  it.each([true, false])("lets a caller's SQL read and nothing else (writable: %s)", async (writable) => {
    const { json, error, ids } = await open({}, { writable, maxConnections: 1 });
    const file = join(database.folder(), "copy");
    const attempts = [
      "delete from items",
      "select 1; delete from items",
      "commit; delete from items",
      "commit",
      "drop table items",
      "create temporary table items (id integer)",
      "with gone as (delete from items returning id) select * from gone",
      "with one as (select 1) delete from items",
      "explain analyze delete from items",
      "set transaction read write",
      "/* nothing */",
      ...database.escapes(file),
    ];
    for (const a of attempts) await error("adhoc", { a });
    expect(existsSync(file)).toBe(false);
    expect(await ids()).toEqual([1, 2, 3]);
    expect(
      await json("adhoc", { a: "/* ; */ select ';' as mark, count(*) as n from items; -- end" }),
    ).toEqual([{ mark: ";", n: 3 }]);
  });

  it("has the database refuse a write on a read-only source", async () => {
    const { error, ids } = await open(
      { sneak: tool(database.hiddenWrite) },
      { writable: false, init: ITEMS + (database.hiddenWriteSetUp ?? "") },
    );
    expect(await error("sneak")).toMatch(/read.?only.*may only read/i);
    expect(await ids()).toEqual([1, 2, 3]);
  });

  it.each([true, false])("lets no setting outlive its call (writable: %s)", async (writable) => {
    const { json } = await open(
      { set: tool(database.setting.set), get: tool(database.setting.get) },
      { writable, maxConnections: 1 },
    );
    const before = await json("get");
    await json("set", { a: "changed" });
    expect(await json("get")).toEqual(before);
  });

  it("counts column names against maxBytes, and fails a read of which no row fits", async () => {
    const { call, error } = await open({ small: ADHOC }, { maxBytes: 100 });
    const { content } = await call("small", { a: `select 1 as ${"n".repeat(40)} from items` });
    expect(content[1].text).toContain("Stopped after 2 rows, at the limit of 100 bytes");
    expect(await error("small", { a: `select '${"x".repeat(101)}' as n` })).toContain(
      "One row is over the limit of 100 bytes",
    );
  });

  it("refuses a statement that is too long to read", async () => {
    const { error } = await open({ each: tool("select 0{{#each a}}, {{this}}{{/each}}") });
    expect(await error("adhoc", { a: `select ${"(".repeat(100_000)}` })).toContain("100,000 characters");
    expect(await error("each", { a: Array(40_000).fill(1) })).toContain("at most 32766 values");
  });

  it("stops reading at maxRows and maxBytes, and says so", async () => {
    const { call, ids } = await open(
      {
        many: tool(endless),
        from: tool({ query: "select id from items where id >= {{a}} order by id", maxRows: 1 }),
        exact: tool({ query: "select id from items", maxRows: 3 }),
        heavy: tool({ query: endless, maxBytes: 2000 }),
        writes: tool({ query: "insert into items (id) values (4), (5), (6) returning id", maxRows: 1 }),
      },
      {},
      { defaults: { maxOutput: 1e6 } },
    );
    const [rows, notice] = (await call("many")).content;
    expect(JSON.parse(rows.text)).toHaveLength(1000);
    expect(notice.text).toContain("Stopped after 1000 rows");
    for (const a of [1, 2]) expect((await call("from", { a })).content[0].text).toBe(`[{"id":${a}}]`);
    expect((await call("exact")).content).toHaveLength(1);
    expect((await call("heavy")).content[1].text).toContain("at the limit of 2000 bytes");
    expect((await call("writes")).content[1].text).toContain("Stopped after 1 row;");
    expect(await ids()).toEqual([1, 2, 3, 4, 5, 6]);
  });

  it("stops a query at its timeout, and undoes its transaction", async () => {
    const { error, ids } = await open({ stuck: tool(["delete from items", slow], { timeout: "700ms" }) });
    await ids();
    expect(await error("stuck")).toContain("timed out after 700ms");
    if (isBusy) await expect.poll(isBusy).toBe(false);
    expect(await ids()).toEqual([1, 2, 3]);
  });

  it.runIf(isBusy)(
    "answers other calls during a slow query, and stops it on cancellation and on close",
    async () => {
      const { client, app, ids, json } = await open({
        stuck: tool(slow, { timeout: "5m" }),
        add: tool("insert into items (id) values (4)"),
      });
      const cancel = new AbortController();
      client.callTool({ name: "stuck" }, { signal: cancel.signal }).catch(() => {});
      await expect.poll(isBusy).toBe(true);
      await json("add");
      expect(await ids()).toEqual([1, 2, 3, 4]);
      cancel.abort();
      await expect.poll(isBusy).toBe(false);

      client.callTool({ name: "stuck" }).catch(() => {});
      await expect.poll(isBusy).toBe(true);
      await app.close();
      await expect.poll(isBusy).toBe(false);
    },
  );

  it("shares a few connections among many calls", async () => {
    const { json, ids } = await open(
      { add: tool("insert into items (id) values ({{a}})") },
      { maxConnections: 3 },
    );
    await Promise.all(Array.from({ length: 60 }, (_, index) => json("add", { a: index + 10 })));
    expect(await ids()).toHaveLength(63);
  });

  it("works behind resources, prompts, completions, steps and handlers", async () => {
    const complete = { sql: "select name from items where name is not null", select: "[].name" };
    const db = { ...(await database.source()), writable: true, init: ITEMS };
    const rename = async ({ a }, { sources }) => [
      await sources
        .sql()
        .execute("update items set name = {{a}} where id in ({{ids}})", { a, ids: [1n, 2n] }),
      await sources.sql("db").query("select name from items where id = {{id}}", { id: 1 }),
    ];
    const { client, read, json } = await serve(
      {
        sources: { db },
        tools: {
          each: {
            steps: [{ each: [2, 1], sql: "select name from items where id = {{@item}}", select: "[0].name" }],
          },
          rename: { input: { a: "string" }, handler: "rename" },
        },
        resources: {
          item: {
            uri: "item://{id}",
            input: { id: "integer" },
            sql: "select name from items where id = {{id}}",
            select: "[0]",
            list: { sql: "select id from items order by id" },
          },
        },
        prompts: {
          about: {
            input: { name: { type: "string", complete } },
            sql: "select id from items where name = {{name}}",
            body: "Item {{@result.[0].id}}",
          },
        },
      },
      { handlers: { rename } },
    );
    expect(await json("each")).toEqual(["two", "one"]);
    expect((await read("item://2")).text).toBe('{"name":"two"}');
    await expect(read("item://9")).rejects.toThrow(/not found|Nothing exists/i);
    expect((await client.listResources()).resources.map(({ uri }) => uri)).toEqual([
      "item://1",
      "item://2",
      "item://3",
    ]);
    expect(
      (await client.getPrompt({ name: "about", arguments: { name: "two" } })).messages[0].content.text,
    ).toBe("Item 2");
    const { completion } = await client.complete({
      ref: { type: "ref/prompt", name: "about" },
      argument: { name: "name", value: "t" },
    });
    expect(completion.values).toEqual(["two"]);
    expect(await json("rename", { a: "it's" })).toEqual([{ changes: 2 }, [{ name: "it's" }]]);
  });

  it("names a failing init, and tries it again", async () => {
    const { error } = await open({}, { init: "create tabel items" });
    for (const _ of [1, 2])
      expect(await error("ids")).toMatch(/^The "init" of the source "db" did not finish.*tabel/);
  });

  if (!database.stop) return;

  it("recovers from being down at start, and from a restart under load", async () => {
    const { error, call, ids } = await open(
      { add: tool(["insert into items (id) values ({{a}})", "insert into items (id) values ({{b}})"]) },
      {},
      { defaults: { retry: 0 } },
    );
    await database.stop();
    expect(await error("ids")).toBe(
      'Could not reach the database "db": the connection was refused. Try again later.',
    );
    await database.start();
    expect(await ids()).toEqual([1, 2, 3]);

    const [saved, errors] = [[], new Set()];
    let [next, running] = [10, true];
    const load = async () => {
      while (running) {
        const a = next++;
        const { isError, content } = await call("add", { a, b: -a });
        if (isError) errors.add(content[0].text);
        else saved.push(a);
      }
    };
    const loads = [load(), load(), load()];
    await expect.poll(() => saved.length).toBeGreaterThan(5);
    await database.stop();
    await database.start();
    const before = saved.length;
    await expect.poll(() => saved.length).toBeGreaterThan(before + 5);
    running = false;
    await Promise.all(loads);
    expect(errors.size).toBeGreaterThan(0);
    for (const message of errors)
      expect(message).toMatch(/^(Could not reach|The connection to) the database "db"/);
    const [{ total, count }] = JSON.parse(
      (await call("adhoc", { a: "select sum(id) as total, count(*) as count from items where abs(id) > 9" }))
        .content[0].text,
    );
    expect(Number(total)).toBe(0);
    expect(count).toBeGreaterThanOrEqual(saved.length * 2);
  });

  it("explains a database that does not exist", async () => {
    const { url } = await database.source();
    const { error } = await open({}, { url: `${url}_missing` });
    expect(await error("ids")).toMatch(/^Could not open the database "db": .*_missing/);
  });
}
