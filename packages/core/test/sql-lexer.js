// The engine itself says what is code: a probe gives a column where it is, and none inside quotes or a comment.
import { SEEDED, textOf } from "@mcpgen/testing";
import { floor } from "@mcpgen/testing/floor";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { ENGINES } from "../src/actions/sql/engines/index.js";
import { tokenize } from "../src/actions/sql/tokens.js";
import { serve } from "./serve.js";
import { ADHOC } from "./sql-contract.js";

const PROBE = " , 7 as PROBE ";
const PIECES = [
  ..."'\"`\\[]#$*/-e \t\n\r\f\u00a0\u2028é",
  ...["''", '""', "``", "\\'", '\\"', "\\\\", "'\n'", "--", "-- ", "/*", "*/", "$$", "$a$", "$é$", "?", "$1"],
];
/** `…` stands for any pieces. */
const COMMON = [", '…'", ', 0 as "…"', "/*…*/", "-- …\n", "--…\n"];
const POSTGRES = [
  ", E'…'",
  ", e'…'\n'…'",
  ", '…' -- …\n'…'",
  ", $$…$$",
  ", $a$…$a$",
  ", 0 as a$$",
  "/*…/*…*/…*/",
];
const OWN = {
  sqlite: [", 0 as `…`", ", 0 as […]", ", 0 as a$"],
  postgres: [...POSTGRES, ", U&'…'", ', 0 as U&"…"'],
  duckdb: [...POSTGRES, ",\u00a0$$…$$", ",\u3000e'…'"],
  mysql: [", 0 as `…`", ', "…"', ", N'…'", "#…\n", ", 1--1", `/*!${PROBE}*/`, `/*M!${PROBE}*/`],
};

/** Each gives a function from SQL to the names of its columns, and one that closes. */
const CONNECT = {
  async sqlite() {
    const database = new (await import("@photostructure/sqlite")).DatabaseSync(":memory:");
    return [async (sql) => Object.keys(database.prepare(sql).get()), () => database.close()];
  },
  async duckdb() {
    const instance = await (await import("@duckdb/node-api")).DuckDBInstance.create(":memory:", {
      enable_external_access: "false",
    });
    const connection = await instance.connect();
    return [async (sql) => (await connection.run(sql)).columnNames(), () => instance.closeSync()];
  },
  async postgres({ url }) {
    const client = new (await import("pg")).default.Client(url);
    await client.connect();
    return [async (sql) => (await client.query(sql)).fields.map(({ name }) => name), () => client.end()];
  },
  async mysql({ url }) {
    const connection = await (await import("mysql2/promise")).createConnection(url);
    return [async (sql) => (await connection.query(sql))[1].map(({ name }) => name), () => connection.end()];
  },
};

function statements(type) {
  const filling = fc.array(
    fc.oneof({ arbitrary: fc.constantFrom(...PIECES), weight: 3 }, fc.constant(PROBE)),
    {
      maxLength: 4,
    },
  );
  const part = fc
    .tuple(fc.constantFrom(...COMMON, ...OWN[type]), fc.array(filling, { minLength: 3, maxLength: 3 }))
    .map(([frame, fillings]) =>
      frame.split("…").reduce((text, next, at) => text + fillings[at - 1].join("") + next),
    );
  // SQLite's binding cuts a text at a zero byte, so such a statement is read once more, to be put inside another.
  const first = type === "sqlite" ? "char(97, 0, 98)" : "'a'";
  return fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => {
    let count = 0;
    return `select ${first} as first ${parts.join(PROBE)}${PROBE}`.replaceAll(
      "PROBE",
      () => `probe${count++}`,
    );
  });
}

const probesIn = (names) => names.filter((name) => /^probe\d+$/.test(name));

export function sqlLexer({ type, source }) {
  it("tells code from quotes and comments as the engine does", async () => {
    const db = { ...(await source()), init: "select 1", writable: true };
    const [columnsOf, close] = await CONNECT[type](db);
    onTestFinished(close);
    const { call } = await serve({ sources: { db }, tools: { adhoc: ADHOC } });
    const [valid, hidden, served] = [floor(80), floor(20), floor(70)];
    const agrees = async (sql) => {
      const columns = await columnsOf(sql).catch(() => undefined);
      if (!columns) return;
      valid();
      const probes = probesIn(columns);
      if (probes.length < sql.match(/probe/g).length) hidden();
      expect(probesIn(tokenize(sql, ENGINES[type].dialect).map(({ text }) => text))).toEqual(probes);
      const result = await call("adhoc", { a: sql });
      if (result.isError) return void expect(textOf(result)).toMatch(/is not allowed|Nothing fills/);
      served();
      const [row] = JSON.parse(textOf(result));
      expect([row.first, probesIn(Object.keys(row))]).toEqual([type === "sqlite" ? "a\0b" : "a", probes]);
    };
    await fc.assert(fc.asyncProperty(statements(type), agrees), SEEDED);
  });
}
