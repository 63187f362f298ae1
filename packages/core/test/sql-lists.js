// What a list means at each place, in every database.
import { expect, it } from "vitest";
import { serve } from "./serve.js";
import { tool } from "./sql-contract.js";

const init = `create table t (id integer, doc varchar(200), more varchar(200));
  insert into t values (1, 'a', 'b'), (2, 'c', 'd')`;
const LENGTHS = [[], [{ sku: "a" }], ["a", "b"], [1, 2, 3]];
const REFUSED = /^{{a}} is a list.*{{json list}}/;

export function sqlLists(database) {
  const open = async (queries, options) => {
    const tools = Object.fromEntries(Object.entries(queries).map(([name, sql]) => [`t${name}`, tool(sql)]));
    const db = { ...(await database.source()), writable: true, init };
    const handled = options && { handled: { input: tool().input, handler: "handled" } };
    const all = { ...tools, ...handled, rows: tool("select * from t order by id") };
    return serve({ sources: { db }, tools: all }, options);
  };

  it("refuses a list of any length where one value belongs", async () => {
    const queries = [
      "insert into t (doc) values ({{a}})",
      "insert into t (id, doc) values (coalesce(3, 4), /* the list */ {{a}})",
      "insert into t (id, doc) values (3, 'x'), (4, {{a}})",
      "insert into t (doc) values (coalesce({{a}}, '[]'))",
      "update t set doc = {{a}}, more = 'x'",
      "update t set doc =\n  -- the list\n  {{a}}",
      "update t set doc = case when id = 1 then {{a}} end",
      "delete from t where {{a}} = doc",
      "delete from t where doc like {{a}}",
      "select cast({{a}} as char(9))",
      "select {{a}} as doc",
      "select json_array_length({{a}})",
      "select trim({{a}})",
      "select id from t where id in (select id from t where doc <> {{a}})",
      "select id from t where id in ({{a}} + 1)",
    ];
    const handled = ({ a }, { sources }) => sources.sql().execute(queries[0], { a });
    const { error, json } = await open(queries, { handlers: { handled } });
    const before = await json("rows");
    for (const name of ["handled", ...queries.map((_, index) => `t${index}`)])
      for (const a of LENGTHS) expect(await error(name, { a }), name).toMatch(REFUSED);
    expect(await json("rows")).toEqual(before);
  });

  it("takes no short list for one value where a longer one would fill several", async () => {
    const queries = [
      "insert into t values (3, 'x', {{a}})",
      "insert into t (doc) select {{a}}",
      "update t set doc = ({{a}})",
      "update t set doc = lower({{a}})",
    ];
    const { error } = await open(queries);
    for (const index of queries.keys()) {
      for (const a of [[], ["x"]]) expect(await error(`t${index}`, { a })).toMatch(REFUSED);
      await error(`t${index}`, { a: ["x", "y"] });
    }
  });

  it("fills columns and arguments from a list, and stores one whole as JSON", async () => {
    const { json } = await open([
      "insert into t (id, doc, more) values ({{b}}, {{a}})",
      "insert into t values {{#each a}}{{#unless @first}}, {{/unless}}({{this}}){{/each}}",
      "insert into t ({{#each b}}{{#unless @first}}, {{/unless}}{{identifier this}}{{/each}}) values ({{a}})",
      "insert into t (id, doc) values ({{b}}, {{json a}})",
      "select id from t where (doc, more) = ({{a}})",
      "select coalesce({{a}}) as v, substr('abc', {{b}}) as w",
    ]);
    await json("t0", { a: ["e", "f"], b: 3 });
    await json("t1", { a: [[4, "g", "h"]] });
    await json("t2", { a: [5], b: ["id"] });
    await json("t3", { a: [], b: 6 });
    await json("t3", { a: [{ sku: "a" }], b: 7 });
    expect((await json("rows")).slice(2).map(Object.values)).toEqual([
      [3, "e", "f"],
      [4, "g", "h"],
      [5, null, null],
      [6, "[]", null],
      [7, '[{"sku":"a"}]', null],
    ]);
    expect(await json("t4", { a: ["c", "d"] })).toEqual([{ id: 2 }]);
    expect(await json("t5", { a: [null, "y"], b: [2, 1] })).toEqual([{ v: "y", w: "b" }]);
  });

  it("adds no member for an empty list", async () => {
    const array = database.type === "postgres" ? "json_build_array" : "json_array";
    const { json } = await open([
      "select id from t where id not in (1, {{a}})",
      "select id from t where id not in ({{a}}, {{b}}) order by id",
      "select id from t where id not in ( -- these,\n {{a}} /* only */ ) order by id",
      `select json_${database.type === "mysql" ? "" : "array_"}length(${array}({{a}})) as n`,
    ]);
    const [one, two] = [{ id: 1 }, { id: 2 }];
    expect(await json("t0", { a: [] })).toEqual([two]);
    expect(await json("t1", { a: [], b: [2] })).toEqual([one]);
    expect(await json("t1", { a: [], b: [] })).toEqual([one, two]);
    expect(await json("t2", { a: [] })).toEqual([one, two]);
    for (const a of [[], [7], [7, 8]]) expect(await json("t3", { a })).toEqual([{ n: a.length }]);
  });
}
