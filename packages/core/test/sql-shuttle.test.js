import { afterEach, expect, it, vi } from "vitest";
import { SqliteSession } from "../src/actions/sql/engines/sqlite/session.js";
import { serve } from "./serve.js";
import { tool } from "./sql-contract.js";
import { outlastEndless } from "./sql-endless.js";

afterEach(() => vi.useRealTimers().restoreAllMocks());

const init = `create table t (id integer primary key, name text, done boolean);
  insert into t values (1, 'a', 1), (2, 'b' || char(0), 0), (9007199254740993, 'c', null)`;
const tools = {
  get: tool("select * from t where id >= {{a}} order by id"),
  first: { sql: { query: "select id from t order by id", maxRows: 1 } },
  // Quick for a small number, and endless for a negative one.
  count: tool(
    "with recursive n as (select 1 as i union all select i + 1 from n limit {{a}}) select max(i) as i from n",
  ),
  abs: tool("select abs({{a}} - 9223372036854775807) > 0 as fits"),
  rename: tool("update t set name = {{a}} where id = 1"),
};

/** A server to which each read has been quick, however busy the machine is. */
async function started() {
  const server = await serve({
    sources: { db: { type: "sqlite", path: ":memory:", writable: true, init } },
    tools,
  });
  const clock = vi.spyOn(performance, "now").mockReturnValue(performance.now());
  for (const name of ["get", "count", "abs"]) await server.json(name, { a: 1 });
  await server.text("first");
  clock.mockRestore();
  return { ...server, trips: vi.spyOn(SqliteSession.prototype, "runTogether") };
}

it("gives lookups that share a trip what each gets alone, and the latest data", async () => {
  const { text, trips } = await started();
  // So that a busy machine stops no trip.
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const calls = [["get", { a: 1 }], ["first"], ["get", { a: 2 }], ["get", { a: 3 }]];
  for (const name of ["x", "y"]) {
    await text("rename", { a: name });
    const together = await Promise.all(calls.map((call) => text(...call)));
    expect(together[0]).toContain(`"name":"${name}"`);
    for (const [index, call] of calls.entries()) expect(together[index]).toBe(await text(...call));
  }
  vi.useRealTimers();
  expect(await trips.mock.results[0].value).not.toEqual([]);
});

it("fails only the lookup that is at fault", async () => {
  const { json, error, trips } = await started();
  const replies = await Promise.all([json("abs", { a: 1 }), error("abs", { a: -1 }), json("abs", { a: 2 })]);
  expect(replies).toEqual([[{ fits: 1 }], expect.stringContaining("integer overflow"), [{ fits: 1 }]]);
  expect(trips).toHaveBeenCalledOnce();
});

it("answers the lookups that left with one that never ends", async () => {
  const app = await started();
  await outlastEndless(app);
  expect(await app.json("count", { a: 4 })).toEqual([{ i: 4 }]);
});

it("runs lookups side by side again after a slow trip", async () => {
  const { json, trips } = await started();
  const twice = () => Promise.all([json("abs", { a: 1 }), json("abs", { a: 2 })]);
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  let now = performance.now();
  vi.spyOn(performance, "now").mockImplementation(() => (now += 30));
  expect(await twice()).toEqual(await twice());
  expect(trips).toHaveBeenCalledOnce();
});
