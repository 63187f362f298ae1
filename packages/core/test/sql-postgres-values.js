// Values and options that PostgreSQL or its driver would pass over in silence.
import { expect, it } from "vitest";
import { serve } from "./serve.js";
import { ADHOC, tool } from "./sql-contract.js";

export function postgresValues(server) {
  const open = async (init, tools, query = "") => {
    const { type, url } = await server.source();
    const db = { type, url: url + query, init, writable: true, maxConnections: 1 };
    return serve({ sources: { db }, tools: { ...tools, adhoc: ADHOC } });
  };

  it("keeps an instant's offset, beside a column with a zone or without", async () => {
    const { json, call } = await open(
      "create table t (id int, plain timestamp, zoned timestamptz, text text)",
      {
        put: tool("insert into t values (1, {{a}}, {{a}}, {{a}}) returning plain, zoned, text"),
        find: tool(
          "select count(*) from t where plain = {{a}} and zoned = {{a}} and plain = any({{b}}) limit {{length b}}",
        ),
        day: tool("select {{a}}::date as day"),
      },
    );
    const a = "2026-01-01T13:00:00.5+05:00";
    expect(await json("put", { a })).toEqual([
      { plain: "2026-01-01 08:00:00.5", zoned: "2026-01-01 13:45:00.5+05:45", text: a },
    ]);
    for (const same of [a, "2026-01-01T08:00:00.5Z", "2025-12-31 23:00:00.5-09"])
      expect(await json("find", { a: same, b: [same] })).toEqual([{ count: 1 }]);
    expect(await json("day", { a })).toEqual([{ day: "2026-01-01" }]);
    const { content } = await call("day", { a: "2026-01-01T01:00:00+05:00" });
    expect(content[1].text).toContain("read as the date 2026-01-01. In UTC it is on 2025-12-31");
  });

  it("keeps an instant's offset in a domain, and a URL's offset east of UTC", async () => {
    const { json } = await open(
      "create domain stamp as timestamp; create domain seen as stamp; create table t (at seen)",
      { put: tool("insert into t values ({{a}}) returning at, {{a}}::timestamptz as zoned") },
      "?time_zone=+02:00",
    );
    expect(await json("put", { a: "2026-01-01T13:00:00+05:00" })).toEqual([
      { at: "2026-01-01 08:00:00", zoned: "2026-01-01 10:00:00+02" },
    ]);
  });

  it("keeps the offset of a time of day, and says when it ignores a zone", async () => {
    const { json, call } = await open(undefined, {
      t: tool(
        "select {{a}}::time as plain, {{a}}::timetz as zoned, {{a}}::text as text, {{b}}::time[] as list",
      ),
      stamp: tool("select {{a}}::timestamp as at"),
    });
    expect(
      await json("t", { a: "13:00:00.5+05:00", b: ["01:00+0545", "23:30 -01", "09:00Z", "09:00"] }),
    ).toEqual([
      {
        plain: "08:00:00.5",
        zoned: "13:00:00.5+05",
        text: "13:00:00.5+05:00",
        list: ["19:15:00", "00:30:00", "09:00:00", "09:00:00"],
      },
    ]);
    for (const a of ["2026-01-01 13:00 Asia/Tokyo", "2026-01-01 13:00 EST", "Jan 1 2026 1:00 pm +05:00"])
      expect((await call("stamp", { a })).content[1].text).toContain(`The zone of "${a}" was ignored`);
    for (const a of ["2026-01-01 13:00 UTC", "2026-01-01 13:00+00:00", "2026-01-01 1:00 PM"])
      expect((await call("stamp", { a })).content).toHaveLength(1);
  });

  it("matches everything with an empty list that is cast item by item", async () => {
    const { json } = await open(undefined, { t: tool("select 'a' not in ({{a}}::varchar(9)) as other") });
    for (const a of [[], ["b"], ["b", "c"]]) expect(await json("t", { a })).toEqual([{ other: true }]);
  });

  it("binds a list whole under any cast that asks for it", async () => {
    const { json } = await open("create type mood as enum ('sad', 'glad')", {
      t: tool(`select cast({{a}} as text[]) as a, {{a}}::varchar(9)[] as b, cast({{a}} as jsonb) as c,
        cardinality({{a}}::public.mood[]) as n, array[{{a}}]::text[] as d`),
    });
    for (const a of [[], ["sad"], ["sad", "glad"]])
      expect(await json("t", { a })).toEqual([{ a, b: a, c: a, n: a.length, d: a }]);
  });

  it.each([
    ["search_path=none,app", "app"],
    ["schema=app", "app"],
    ["schema=App", "App"],
    ["currentSchema=app", "app"],
    ["options=-c search_path=app", "app"],
  ])("reads the schema that ?%s names, in init and after a reset", async (query, name) => {
    const init = `create schema app; create schema "App"; create table public.t as select 'public' as name;
      create table t as select current_schema() as name`;
    const { json } = await open(init, {}, `?${query}`);
    for (const _ of [1, 2]) expect(await json("adhoc", { a: "select name from t" })).toEqual([{ name }]);
  });

  it("follows a URL's zone, timeouts and database, and has no float rounded", async () => {
    const query = "?TimeZone=UTC&statement_timeout=50s&dbname=postgres&options=-c%20extra_float_digits%3D0";
    const { json } = await open(undefined, {}, query);
    const a = `select current_setting('timezone'), current_setting('statement_timeout'), current_database(),
      0.1::float8 + 0.2`;
    expect(Object.values((await json("adhoc", { a }))[0])).toEqual(["UTC", "50s", "postgres", 0.1 + 0.2]);
  });
}
