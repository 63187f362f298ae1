// PgBouncer in transaction mode lends each transaction whichever server connection is free.
import { startPgBouncer } from "@mcpgen/testing/pgbouncer";
import pg from "pg";
import { expect, it, onTestFinished } from "vitest";
import { describeWithPooler } from "./databases.js";
import { serve } from "./serve.js";
import { sqlContract, tool } from "./sql-contract.js";
import { sqlFaults } from "./sql-faults.js";
import { sqlLifetime } from "./sql-lifetime.js";
import { sqlLists } from "./sql-lists.js";
import { postgresOn } from "./sql-postgres.js";
import { postgresIsolation } from "./sql-postgres-isolation.js";
import { postgresValues } from "./sql-postgres-values.js";

describeWithPooler((pooler, server) => {
  const pooled = postgresOn({ ...server, ...pooler });
  sqlContract(pooled);
  sqlFaults(pooled);
  sqlLifetime(pooled);
  sqlLists(pooled);
  postgresValues(pooled);
  postgresIsolation(pooled);

  /** A pooler with one server connection, which every client is therefore sure to share. */
  async function narrow(tools, { query = "", settings, init, log } = {}) {
    const one = await startPgBouncer(server.running(), { default_pool_size: 1, ...settings });
    onTestFinished(() => one.close());
    const { type, url } = await one.source();
    const db = { type, url: url + query, init, writable: true };
    const served = await serve({ sources: { db }, tools, defaults: { retry: 0 } }, { log });
    return { ...served, one, url, other: (sql) => server.query(sql, url) };
  }

  const SETTINGS = `select current_setting('search_path') as path, current_setting('statement_timeout') as timeout,
    current_setting('timezone') as zone, current_setting('work_mem') as memory,
    current_setting('datestyle') as style, current_setting('application_name') as name`;

  it.each([{}, { ignore_startup_parameters: "options" }])(
    "holds a URL's settings in every call, and shows them to no other client (%o)",
    async (settings) => {
      const query = "?search_path=app&statement_timeout=50s&time_zone=UTC&options=-c%20work_mem%3D9MB";
      const tools = { read: tool({ adhoc: SETTINGS }), write: tool(SETTINGS) };
      const { json, other } = await narrow(tools, { query, settings, init: "select 1" });
      // PgBouncer itself leaves the last name for a client that gives none.
      const before = [{ ...(await other(SETTINGS))[0], name: "mcpgen" }];
      for (const name of ["read", "write", "write", "read"]) {
        expect(await json(name)).toEqual([
          { path: "app", timeout: "50s", zone: "UTC", memory: "9MB", style: "ISO, DMY", name: "mcpgen" },
        ]);
        expect(await other(SETTINGS)).toEqual(before);
      }
    },
  );

  it("leaves a connection as it found it, with others' settings and prepared statements", async () => {
    const { json, other, url } = await narrow({ write: tool(["set work_mem = '77MB'", "reset role"]) });
    await other("create role lesser; set work_mem = '5MB'; set role lesser");
    const client = new pg.Client(url);
    await client.connect();
    onTestFinished(() => client.end());
    const named = { name: "s0", text: "select current_user as who, current_setting('work_mem') as memory" };
    await client.query(named);
    await json("write");
    expect((await client.query(named)).rows).toEqual([{ who: "lesser", memory: "5MB" }]);
    expect(await other("select name from pg_prepared_statements")).toEqual([{ name: "s0" }]);
  });

  it("keeps text whole in a database that is not UTF-8", async () => {
    await server.query("create database latin encoding 'LATIN1' template template0");
    const url = (await pooler.source()).url.replace(/\w+$/, "latin");
    const { json } = await serve({
      sources: { db: { type: "postgres", url, writable: true } },
      tools: { t: tool("select chr(233) as text, octet_length({{a}}::text) as bytes") },
    });
    for (const _ of [1, 2, 3]) expect(await json("t", { a: "é" })).toEqual([{ text: "é", bytes: 1 }]);
  });

  it.each(["", "&sslmode=require"])(
    "cancels a query that would not notice its client leaving (%s)",
    async (tls) => {
      const stuck = tool(["set local client_connection_check_interval = 0", pooled.slow], { timeout: "1s" });
      const { error, json } = await narrow(
        { stuck, t: tool("select 1 as n") },
        { query: `?connect_timeout=30${tls}` },
      );
      await json("t");
      const failing = error("stuck");
      await expect.poll(pooled.isBusy).toBe(true);
      expect(await failing).toBe("The call timed out after 1s. Try again, or ask for less.");
      await expect.poll(pooled.isBusy).toBe(false);
      expect(await json("t")).toEqual([{ n: 1 }]);
    },
  );

  it("never runs a call that timed out in the pooler's queue, and cancels nobody else's query", async () => {
    const tools = {
      add: tool("insert into t values (1)", { timeout: "1s" }),
      count: tool("select count(*) from t"),
    };
    const { error, json, other } = await narrow(tools, { init: "create table t (id int)" });
    await json("count");
    const holding = other("select 1 as n from pg_sleep(4)");
    await expect.poll(pooled.isBusy).toBe(true);
    expect(await error("add")).toBe("The call timed out after 1s. Try again, or ask for less.");
    expect(await holding).toEqual([{ n: 1 }]);
    expect(await json("count")).toEqual([{ count: 0 }]);
  });

  it("takes the pooler's own errors for a lost connection, which at COMMIT may have written", async () => {
    const init = `create table t (id int);
      create function nap() returns trigger language plpgsql as 'begin perform pg_sleep(3); return new; end';
      create constraint trigger nap after insert on t initially deferred for each row execute function nap()`;
    const tools = { add: tool("insert into t values (1)"), stuck: tool(["delete from t", pooled.slow]) };
    const { error } = await narrow(tools, { init, settings: { query_timeout: 1 } });
    expect(await error("stuck")).toMatch(/was lost\. Nothing was changed\. Try again\.$/);
    expect(await error("add")).toContain('May have been done: INSERT in the database "db"');
    await expect.poll(pooled.isBusy).toBe(false);
  });

  it("writes in session mode, and names statement mode as the reason that it cannot", async () => {
    const tools = { make: tool("create table t (id int)") };
    const session = await narrow(tools, { settings: { pool_mode: "session" } });
    expect(await session.json("make")).toEqual({ changes: 0 });
    const statement = await narrow(tools, { settings: { pool_mode: "statement" } });
    expect(await statement.error("make")).toContain("needs pool_mode = transaction");
  });

  it("logs an outage of the database behind it, and recovers", async () => {
    const lines = [];
    const log = (level, message) => level !== "debug" && lines.push(message);
    const { error, call, json } = await narrow(
      // The pooler keeps the first call of the outage waiting until its time is up.
      { t: tool("select 1 as n", { timeout: "5s" }) },
      { log, query: "?connect_timeout=1" },
    );
    await json("t");
    await server.stop();
    try {
      await call("t");
      for (const _ of [1, 2, 3]) expect(await error("t")).toMatch(/^Could not reach .* Try again later\.$/);
    } finally {
      await server.start();
    }
    await expect.poll(async () => (await call("t")).isError).toBeFalsy();
    expect(lines).toEqual([expect.stringContaining("is not usable"), 'The source "db" is usable again']);
  });
});
