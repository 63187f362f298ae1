// What a reply and the log say when a database, or a call to it, goes wrong.
import { expect, it } from "vitest";
import { serve } from "./serve.js";
import { tool } from "./sql-contract.js";

const ADD = "insert into hidden_name values ({{a}})";
const CHECK = "Check the current state before you repeat any of it.";

/**
 * `holdCommits(source)` makes each COMMIT on the table wait, and `takeDown(source)` puts the database out of reach.
 * Each resolves to the function that ends it. `cutCommit()` ends a connection whose COMMIT waits, if there is one.
 */
export function sqlFaults(database) {
  const open = async (tools, settings) => {
    const log = [];
    const init = "create table if not exists hidden_name (id integer primary key)";
    const db = { ...(await database.source()), writable: true, init, ...settings };
    const all = { add: tool(ADD), all: tool("select id from hidden_name"), ...tools };
    const server = await serve(
      { sources: { db }, tools: all },
      { log: (level, message) => level !== "debug" && log.push(message) },
    );
    await server.json("all");
    return { ...server, db, log };
  };

  it("names what an earlier step wrote, without its text, and not what was rolled back", async () => {
    const first = { id: "first", sql: [ADD, "update hidden_name set id = id"] };
    const { error, json } = await open({
      t: { input: { a: "integer" }, steps: [first, { sql: ["delete from hidden_name", ADD, ADD] }] },
    });
    const [, ...report] = (await error("t", { a: 1 })).split("\n");
    expect(report).toEqual([
      expect.stringMatching(/^Already done: .*first.* \(INSERT and UPDATE in the database "db"\)\.$/),
      CHECK,
    ]);
    expect(await json("all")).toEqual([{ id: 1 }]);
  });

  it("invites another try after a timeout that came before COMMIT", async () => {
    const stuck = tool([ADD, database.slow], { timeout: "700ms" });
    const { error, json, call } = await open({ stuck, soft: { ...stuck, fallback: { returns: "later" } } });
    expect(await error("stuck", { a: 1 })).toBe(
      "The call timed out after 700ms. Try again, or ask for less.",
    );
    expect(JSON.stringify(await call("soft", { a: 1 }))).not.toContain("been done");
    expect(await json("all")).toEqual([]);
  });

  it("says that a COMMIT that waits may have been done", async () => {
    const { error, db } = await open({ quick: tool(ADD, { timeout: "2s" }) });
    const release = await database.holdCommits(db);
    const message = await error("quick", { a: 1 }).finally(release);
    expect(message).toBe(
      `The call timed out after 2s.\nMay have been done: INSERT in the database "db".\n${CHECK}`,
    );
  });

  it.runIf(database.cutCommit)("does not repeat a COMMIT that is cut", async () => {
    const { error, db } = await open({});
    const release = await database.holdCommits(db);
    const [message] = await Promise.all([
      error("add", { a: 1 }),
      expect.poll(database.cutCommit).toBe(true),
    ]).finally(release);
    expect(message).toMatch(
      /^The connection .* was lost\..*\nMay have been done: INSERT in the database "db"\./,
    );
  });

  it("logs one line when it goes down and one when it returns, and claims no write meanwhile", async () => {
    const { error, call, db, log } = await open({ add: tool(ADD, { retry: 0 }) });
    const bringBack = await database.takeDown(db);
    try {
      for (let a = 0; a < 40; a++) expect(await error("add", { a })).not.toContain("been done");
    } finally {
      await bringBack();
    }
    await expect.poll(async () => (await call("all")).isError).toBeFalsy();
    expect(log).toEqual([
      expect.stringMatching(/^The source "db" is not usable: /),
      'The source "db" is usable again',
    ]);
  });

  it("is paused by its breaker when it is down, and not when it refuses a query", async () => {
    const { error, json, call, db } = await open(
      { add: tool(ADD, { retry: 0 }) },
      { breaker: { after: 2, pause: "3s" } },
    );
    await json("add", { a: 1 });
    for (const _ of [1, 2, 3]) expect(await error("add", { a: 1 })).toMatch(/^The query failed/);
    const bringBack = await database.takeDown(db);
    try {
      for (const a of [2, 3]) expect(await error("add", { a })).not.toContain("paused");
      expect(await error("add", { a: 4 })).toMatch(/^The source "db" is paused .* Try again in \d s\.$/);
    } finally {
      await bringBack();
    }
    await expect.poll(async () => (await call("all")).content[0].text).toBe('[{"id":1}]');
  });

  it.runIf(database.nap)("takes a deadlock for no outage, and tries its loser again", async () => {
    const touch = (id) => `update hidden_name set id = id where id = {{${id}}}`;
    const cross = [touch("a"), database.nap, touch("b")];
    const { call, json, log } = await open(
      { once: tool(cross, { retry: 0 }), again: tool(cross) },
      { breaker: { after: 1 } },
    );
    for (const a of [1, 2]) await json("add", { a });
    const errorsOf = async (name) =>
      (await Promise.all([call(name, { a: 1, b: 2 }), call(name, { a: 2, b: 1 })]))
        .filter(({ isError }) => isError)
        .map(({ content }) => content[0].text);
    expect(await errorsOf("once")).toEqual([
      expect.stringMatching(/deadlock.* Nothing was changed\. Try again\.$/i),
    ]);
    expect([await errorsOf("again"), log]).toEqual([[], []]);
  });
}

/** For a server that can be stopped. */
export const stopping = (server) => async () => {
  await server.stop();
  return server.start;
};
