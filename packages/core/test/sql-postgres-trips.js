// Quick lookups share a trip to PostgreSQL, and none can tell.
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { PostgresSession } from "../src/actions/sql/engines/postgres/session.js";
import { serve } from "./serve.js";
import { tool } from "./sql-contract.js";
import { outlastEndless } from "./sql-endless.js";

const init = `create table t (id int primary key, name text); insert into t values (1, 'a'), (2, 'b'), (3, null);
  create view marking as select current_setting('app.mark', true) as found, set_config('app.mark', 'a', false) as made;
  create function add(int) returns int language plpgsql as $$ begin
    if $1 > 1 then insert into t values ($1 + 10); end if; return $1; end $$;
  create operator ### (rightarg = int, function = add)`;
const tools = {
  get: tool("select * from t where id >= {{a}} order by id"),
  first: { sql: { query: "select id from t order by id", maxRows: 1 } },
  wide: tool({ query: "select repeat('x', 100) as x from generate_series(1, {{a}})", maxBytes: 250 }),
  divide: tool("select 6 / ({{a}} + 3 - n) as part from generate_series(1, 3) as n"),
  mark: tool("select coalesce(found, '') as found, made from marking"),
  sneak: tool("select ### {{a}} as n"),
  // Quick for a small number, and endless for a negative one.
  count: tool(`with recursive n as (select 1 as i union all select i + 1 from n where i <> {{a}})
    select max(i) as i from n`),
  running: tool(
    "select count(*) as n from pg_stat_activity where state = 'active' and query like 'with recursive%'",
  ),
  widen: tool("alter table t add column more int default 7"),
};

export function postgresTrips(server) {
  /** A server to which each read is quick, however busy the machine is. */
  async function started() {
    const trips = vi.spyOn(PostgresSession.prototype, "readTogether");
    const clock = vi.spyOn(performance, "now").mockReturnValue(performance.now());
    onTestFinished(() => {
      vi.useRealTimers();
      for (const spy of [trips, clock]) spy.mockRestore();
    });
    const app = await serve({ sources: { db: { ...(await server.source()), writable: true, init } }, tools });
    for (const name of ["get", "wide", "divide", "sneak", "count"]) await app.json(name, { a: 1 });
    for (const name of ["first", "mark"]) await app.text(name);
    return { ...app, trips };
  }
  const stopNoTrip = () => vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });

  describe("lookups that share a trip", () => {
    it("get what each gets alone, with its own limits and transaction", async () => {
      const { text, trips } = await started();
      stopNoTrip();
      const gets = [1, 4, 3].map((a) => ["get", { a }]);
      const calls = [["first"], ["mark"], ["mark"], ["wide", { a: 5 }], ...gets];
      const together = await Promise.all(calls.map((call) => text(...call)));
      expect((await trips.mock.results[0].value).length).toBeGreaterThan(3);
      expect(together[2]).toBe('[{"found":"","made":"a"}]');
      for (const [index, call] of calls.entries()) expect(together[index]).toBe(await text(...call));
    });

    it.each([
      ["fails after some rows", "divide", 0, "division by zero"],
      ["tries to write", "sneak", 2, "read-only"],
    ])("outlast one that %s", async (_, name, a, message) => {
      const { json, error, trips } = await started();
      const replies = await Promise.all([json("get", { a: 3 }), error(name, { a }), json("get", { a: 3 })]);
      const last = [{ id: 3, name: null }];
      expect(replies).toEqual([last, expect.stringContaining(message), last]);
      expect(trips).toHaveBeenCalledOnce();
    });

    it("see a table that has changed since they were prepared", async () => {
      const { json, text, trips } = await started();
      await text("widen");
      const rows = [{ id: 3, name: null, more: 7 }];
      expect(await Promise.all([json("get", { a: 3 }), json("get", { a: 3 })])).toEqual([rows, rows]);
      expect(trips).toHaveBeenCalledOnce();
    });

    it("outlast one that never ends, which a cancellation then stops in the database", async () => {
      const app = await started();
      await outlastEndless(app);
      await expect.poll(() => app.json("running"), { timeout: 10_000 }).toEqual([{ n: 0 }]);
    });
  });
}
