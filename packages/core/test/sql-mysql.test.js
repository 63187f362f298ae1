import { createConnection } from "mysql2/promise";
import { expect, it } from "vitest";
import { describeWithServer } from "./databases.js";
import { serve } from "./serve.js";
import { ADHOC, sqlContract, tool } from "./sql-contract.js";
import { sqlFaults, stopping } from "./sql-faults.js";
import { sqlLexer } from "./sql-lexer.js";
import { sqlLifetime } from "./sql-lifetime.js";
import { sqlLists } from "./sql-lists.js";
import { mysqlRollback } from "./sql-mysql-rollback.js";
import { mysqlValues } from "./sql-mysql-values.js";
import { sqlNetwork } from "./sql-network.js";

describeWithServer("mysql", (server) => {
  const mysql = {
    ...server,
    type: "mysql",
    million: "select seq, repeat('x', 200) as filler from seq_1_to_1000000",
    endless: "select seq from seq_1_to_1000000000000000",
    slow: "select sleep(600)",
    nap: "select sleep(1)",
    takeDown: stopping(server),
    async holdCommits({ url }) {
      const backup = await createConnection(url);
      for (const stage of ["start", "block_commit"]) await backup.query(`backup stage ${stage}`);
      return () => backup.end();
    },
    async cutCommit() {
      const [waiting] = await server.query(
        "select id from information_schema.processlist where info = 'commit'",
      );
      if (waiting) await server.query(`kill ${waiting.id}`);
      return waiting !== undefined;
    },
    isBusy: async () =>
      (await server.query("select 1 from information_schema.processlist where state = 'User sleep'")).length >
      0,
    isEncrypted:
      "select variable_value <> '' as yes from information_schema.session_status where variable_name = 'ssl_cipher'",
    async certifiedUser() {
      await server.query("create user certified@localhost require x509");
      await server.query("grant select on *.* to certified@localhost");
      return { user: "certified", proof: "select 1 as yes" };
    },
    addUser: async (password) => {
      await server.query(`create user marked@localhost identified by '${password}'`);
      await server.query("grant select on *.* to marked@localhost");
    },
    badSetting: "time_zone=Nowhere",
    typeNames: { timestamp: "datetime" },
    bytes: "x'00ff'",
    hiddenWrite: "select wipe()",
    hiddenWriteSetUp: "create function wipe() returns int begin delete from items; return 1; end",
    setting: { set: "set @mark = {{a}}", get: "select cast(@mark as char) as mark" },
    escapes: (file) => [
      `select * from items into outfile '${file}'`,
      `select 1 /*!50000into dumpfile '${file}' */`,
      "set statement tx_read_only = 0 for delete from items",
      "set global max_connections = 10",
    ],
  };
  sqlContract(mysql);
  sqlLexer(mysql);
  sqlFaults(mysql);
  mysqlRollback(server);
  sqlLifetime(mysql);
  sqlLists(mysql);
  sqlNetwork(mysql);
  mysqlValues(server);

  const open = async (tools) =>
    serve({ sources: { db: { ...(await server.source()), maxConnections: 1 } }, tools });

  it("tells placeholders from backslash escapes, # comments and double minus", async () => {
    const { json } = await open({
      query: tool("select 'it\\'s ?' as text, \"?\" as `?`, # it's {{b}}\n 1--{{a}} as sum"),
    });
    expect(await json("query", { a: 2 })).toEqual([{ text: "it's ?", "?": "?", sum: 3 }]);
  });

  it("takes mysql2's own ssl option", async () => {
    const { url } = await server.source();
    const db = { type: "mysql", url: `${url}?ssl={"rejectUnauthorized":false}` };
    const { json } = await serve({ sources: { db }, tools: { t: tool(mysql.isEncrypted) } });
    expect(await json("t")).toEqual([{ yes: 1 }]);
  });

  it("refuses || next to a value, where it would mean OR", async () => {
    for (const like of ["'%' || {{a}}", "{{a}}||'%'"])
      await expect(open({ t: tool(`select 1 where 'a' like ${like}`) })).rejects.toThrow("|| means OR");
    const { json } = await open({ t: tool("select {{a}} || {{b}} as either") });
    expect(await json("t", { a: 0, b: 1 })).toEqual([{ either: 1 }]);
  });

  it("lets a caller's SQL move no sequence", async () => {
    const db = { ...(await server.source()), writable: true, init: "create sequence counter" };
    const { error } = await serve({ sources: { db }, tools: { adhoc: ADHOC } });
    for (const a of ["select nextval(counter)", "select setval(counter, 99)"])
      expect(await error("adhoc", { a })).toContain("may only read");
  });

  it("forgets the variables and locks of a caller's SQL, and keeps its character set", async () => {
    const { json } = await open({ adhoc: ADHOC });
    await json("adhoc", { a: "select @mark := 1, get_lock('held', 0)" });
    expect(
      await json("adhoc", { a: "select @mark + 0 as mark, is_free_lock('held') + 0 as free, '😀' as face" }),
    ).toEqual([{ mark: null, free: 1, face: "😀" }]);
  });
});
