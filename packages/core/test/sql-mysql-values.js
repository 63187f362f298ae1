// Values that MariaDB sends in more than one form, or reads loosely.
import { textOf } from "@mcpgen/testing";
import { expect, it } from "vitest";
import { serve } from "./serve.js";
import { ADHOC, tool } from "./sql-contract.js";

/** One moment, which is 13:45 in the server's zone. */
const SPELLINGS = [
  "2026-01-01T08:00:00Z",
  "2026-01-01T13:00:00+05:00",
  "2025-12-31 23:30:00.000-0830",
  "2026-01-01T10:00+02",
];
const TIMES = `create table t (id int, dt datetime, ts timestamp null, text varchar(40), key (dt), key (ts));
  insert into t values (1, '2026-01-01 07:59:59', '2026-01-01 13:44:59', null),
    (2, '2026-01-01 08:00:00', '2026-01-01 13:45:00', '${SPELLINGS[1]}');
  create procedure put(at datetime) insert into t (id, dt) values (9, at);
  create procedure both_ways(at varchar(40)) begin insert into t (id) values (8); delete from t where dt < at; end`;

export function mysqlValues(server) {
  const open = async (init, queries = {}, query = "") => {
    const { type, url } = await server.source();
    const tools = Object.fromEntries(Object.entries(queries).map(([name, sql]) => [`t${name}`, tool(sql)]));
    const db = { type, url: url + query, init, writable: true, maxConnections: 1 };
    const served = await serve({ sources: { db }, tools: { ...tools, adhoc: ADHOC } });
    /** The rows, and then any notes. */
    const reply = async (name, args) => {
      const result = await served.call(name, args);
      if (result.isError) throw new Error(textOf(result));
      const [rows, ...notes] = result.content.map(({ text }) => text);
      return [JSON.parse(rows), ...notes];
    };
    return { ...served, url, reply };
  };

  it("says when a statement returned more result sets than it shows", async () => {
    const { reply } = await open(
      `create procedure two() begin select 1 as a; select 2 as b; end;
      create procedure last_empty() begin select 1 as a; select 2 as b from dual where false; end;
      create procedure one() select 1 as a;
      create procedure writes() begin create table t select 2 as n; select 1; select n from t; delete from t; end`,
      ["call two()", ["select 0", "call writes()"], "call last_empty()", "call one()"],
    );
    const note = expect.stringContaining("returned 2 result sets");
    expect(await reply("t0")).toEqual([[{ b: 2 }], note]);
    expect(await reply("t1")).toEqual([[{ n: 2 }], note]);
    expect(await reply("t2")).toEqual([[], note]);
    expect(await reply("t3")).toEqual([[{ a: 1 }]]);
  });

  it("reads BIT through any expression, at any width", async () => {
    // 49 is the byte of the digit 1, and 12594 those of 12.
    const values = [
      [1, 0],
      [1, 1],
      [6, 49],
      [8, 1],
      [8, 49],
      [16, 12],
      [16, 12594],
      [64, "18446744073709551615"],
    ];
    const { json } = await open(
      values
        .map(
          ([width, value], index) =>
            `create table b${index} (id int, f bit(${width})); insert into b${index} values (1, ${value});
        create view v${index} as select coalesce(f) as f from b${index};`,
        )
        .join(""),
    );
    const queries = [
      "select f from B",
      "select max(f) from B",
      "select min(f) from B group by id",
      "select case when id then f end from B",
      "select distinct coalesce(f, f) from B",
      "select (select f from B)",
      "select f from V",
      "select f from B union all select max(f) from B",
      "(select max(f) from B) union all (select f from B)",
      "select max(f) from (select f from B union all select f from B) q",
      "select max(f) over () from B",
      "select coalesce(f), count(*) over () from B",
    ];
    for (const [index, [, value]] of values.entries()) {
      for (const query of queries) {
        const a = query.replace(/[BV]/g, (table) => table.toLowerCase() + index);
        expect(Object.values((await json("adhoc", { a }))[0])[0], a).toBe(value);
      }
    }
  });

  it("says when a procedure's BIT could be read in two ways", async () => {
    const { reply } = await open(
      `create table b (f bit(1), w bit(8)); insert into b values (0, 1);
      create procedure flag() select max(f) as v from b; create procedure wide() select max(w) as v from b`,
      ["call flag()", "call wide()"],
    );
    expect(await reply("t0")).toEqual([[{ v: 0 }]]);
    expect(await reply("t1")).toEqual([[{ v: 1 }], expect.stringContaining('"v" may be wrong')]);
  });

  it("finds the same rows for one instant, however it is written", async () => {
    const tests = ["dt", "ts"].flatMap((column) =>
      [
        "C >= {{a}}",
        "{{a}} <= t.C",
        "C between {{a}} and {{a}}",
        "C in ({{b}})",
        "not C not in ('2000-01-01', {{a}})",
        "id = 2 and not C not between '2000-01-01' and {{a}}",
        "C between {{a}} and {{a}} + interval 1 hour",
        "{{a}} between C and C",
        "C = cast({{a}} as datetime)",
        "C >= coalesce({{a}}, '2000-01-01')",
        "C > {{a}} - interval 1 second",
        "C > date_sub({{a}}, interval 1 second)",
      ].map((test) => test.replaceAll("C", column)),
    );
    tests.push(
      "timestampdiff(second, {{a}}, ts) = 0",
      "unix_timestamp({{a}}) = unix_timestamp(ts)",
      "ts = convert_tz({{a}}, '+00:00', '+05:45')",
      "id = 2 and {{a}} = from_unixtime(1767254400)",
    );
    const { reply } = await open(
      TIMES,
      tests.map((test) => `select id from t where ${test}`),
    );
    for (const [index, test] of tests.entries())
      for (const a of SPELLINGS)
        expect(await reply(`t${index}`, { a, b: [a, a] }), `${test} ${a}`).toEqual([[{ id: 2 }]]);
  });

  it("stores an instant as each column wants it, and text as it is", async () => {
    const queries = [
      "insert into t (id, dt, ts, text) values (3, {{a}}, {{a}}, {{a}})",
      "insert ignore into t select 3, {{a}}, {{a}}, {{a}}",
      ["set sql_mode = ''", "replace t set id = 3, dt = {{a}}, ts = {{a}}, text = {{a}}"],
      "update t set id = 3, dt = {{a}}, ts = {{a}}, text = {{a}} where id = 1 and ts < {{a}}",
    ];
    for (const query of queries) {
      const { reply } = await open(TIMES, [
        query,
        "select dt, ts, text from t where id = 3 and text = {{a}}",
      ]);
      const a = SPELLINGS[1];
      expect(await reply("t0", { a })).toEqual([{ changes: 1 }]);
      expect(await reply("t1", { a })).toEqual([
        [{ dt: "2026-01-01 08:00:00", ts: "2026-01-01 13:45:00", text: a }],
      ]);
    }
  });

  it("gives UTC to a place that shows no zone, and says so unless the session is in UTC", async () => {
    const queries = [
      "select hour({{a}}) as h",
      "call put({{a}})",
      "call both_ways({{a}})",
      "select id, dt from t",
    ];
    const a = SPELLINGS[1];
    for (const [query, ...notes] of [
      ["", expect.stringContaining("345 minutes ahead")],
      ["?time_zone=UTC"],
    ]) {
      const { reply } = await open(TIMES, queries, query);
      expect(await reply("t0", { a })).toEqual([[{ h: 8 }], ...notes]);
      expect(await reply("t1", { a })).toEqual([{ changes: 1 }, ...notes]);
      await reply("t2", { a });
      const dt = "2026-01-01 08:00:00";
      expect(await reply("t3")).toEqual([
        [
          { id: 2, dt },
          { id: 9, dt },
          { id: 8, dt: null },
        ],
      ]);
    }
  });

  it("repeats no procedure that has committed, and says that it misread the time", async () => {
    const { reply } = await open(
      `${TIMES}; create procedure early(at varchar(40))
        begin insert into t (id) values (8); commit; delete from t where dt < at; end`,
      ["call early({{a}})", "select id from t where id = 8"],
    );
    const [, note] = await reply("t0", { a: SPELLINGS[1] });
    expect(note).toContain("may be wrong");
    expect(note).not.toContain("in UTC");
    expect(await reply("t1")).toEqual([[{ id: 8 }]]);
  });

  it("compares text with a view's, whichever client made the view", async () => {
    const collations = ["utf8mb4_general_ci", "utf8mb4_unicode_ci", "utf8mb4_unicode_520_ci", "utf8mb4_bin"];
    const { json, url } = await open(
      "create table t (id int, name varchar(9)); insert into t values (1, '1')",
      [
        "select id from {{identifier b}} where state = {{a}}",
        "select id from {{identifier b}} where state in ('open', 'late')",
        "select id from t where name = cast(id as char)",
        "select @@collation_connection as name",
      ],
    );
    expect(await json("t2")).toEqual([{ id: 1 }]);
    for (const b of collations) {
      const view = `create view ${b} as select id, case when id then 'open' else 'shut' end as state from t`;
      await server.query(view, `${url}?charset=${b}`);
      for (const name of ["t0", "t1", "t0"])
        expect(await json(name, { a: "open", b }), b).toEqual([{ id: 1 }]);
    }
    expect(await json("t3")).toEqual([{ name: "utf8mb4_general_ci" }]);
  });

  it("passes on the warnings that tell of a cut or misread value", async () => {
    const { reply } = await open(TIMES, [
      ["set group_concat_max_len = 4", "select group_concat(text) as v from t"],
      "select id from t where dt > {{a}}",
      "select id from t where text = {{a}}",
      "insert ignore into t (text) values ({{a}})",
      "select 1 / 0 as v",
    ]);
    const note = (text) => expect.stringMatching(new RegExp(`may be wrong: .*${text}`));
    expect(await reply("t0")).toEqual([[{ v: "2026" }], note("cut by GROUP_CONCAT")]);
    expect((await reply("t1", { a: "yesterday" }))[1]).toEqual(note("yesterday"));
    expect(await reply("t2", { a: 2026 })).toEqual([[{ id: 2 }], note("incorrect")]);
    expect(await reply("t3", { a: "x".repeat(41) })).toEqual([{ changes: 1 }, note("truncated")]);
    expect(await reply("t4")).toEqual([[{ v: null }]]);
    const a = `select id from t where dt = '${SPELLINGS[1]}' or id = 0`;
    expect((await reply("adhoc", { a }))[1]).toEqual(note("datetime"));
  });

  it("returns midnight, zero dates, small fractions and unquoted JSON as its own client does", async () => {
    const { json } =
      await open(`create table t (a time, b time(3), c timestamp null, d datetime, e time, f json);
      insert into t values ('00:00:00', '01:02:03.001', '2026-05-31 00:00:00', 0, '-100:00:01', '{"x": "Joe"}')`);
    const [row] = await json("adhoc", {
      a: "select a, b, c, d, e, json_unquote(json_extract(f, '$.x')) from t",
    });
    expect(Object.values(row)).toEqual([
      "00:00:00",
      "01:02:03.001",
      "2026-05-31 00:00:00",
      "0000-00-00 00:00:00",
      "-100:00:01",
      "Joe",
    ]);
  });

  it("names a column that the driver refuses", async () => {
    const { error } = await open();
    expect(await error("adhoc", { a: "select 1 as __proto__" })).toMatch(/__proto__.*Rename the column/);
  });

  it("follows the options of other clients' URLs, also after a reset", async () => {
    const query =
      "?time_zone=+02:00&collation=utf8mb4_bin&sql_mode='ANSI_QUOTES'&typeCast=false&nestTables=true";
    const { json, url } = await open(undefined, [], query);
    const a = "select @@time_zone as zone, 'a' = 'A' as same, @@sql_mode as mode";
    for (const _ of [1, 2])
      expect(await json("adhoc", { a })).toEqual([{ zone: "+02:00", same: 0, mode: "ANSI_QUOTES" }]);
    const db = {
      type: "mysql",
      url: `${url.replace("root@", "")}?user=root&socket=${server.folder()}/data/socket`,
    };
    const host = tool("select host from information_schema.processlist where id = connection_id()");
    expect(await (await serve({ sources: { db }, tools: { host } })).json("host")).toEqual([
      { host: "localhost" },
    ]);
  });
}
