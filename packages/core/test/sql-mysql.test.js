import { expect, it } from "vitest";
import { describeWithServer } from "./databases.js";
import { serve } from "./serve.js";
import { ADHOC, sqlContract, tool } from "./sql-contract.js";
import { sqlLifetime } from "./sql-lifetime.js";

describeWithServer("mysql", (server) => {
  const mysql = {
    ...server,
    type: "mysql",
    million: "select seq, repeat('x', 200) as filler from seq_1_to_1000000",
    endless: "select seq from seq_1_to_1000000000000000",
    slow: "select sleep(600)",
    isBusy: async () =>
      (await server.query("select 1 from information_schema.processlist where state = 'User sleep'")).length >
      0,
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
  sqlLifetime(mysql);

  const open = async (tools) =>
    serve({ sources: { db: { ...(await server.source()), maxConnections: 1 } }, tools });

  it("tells placeholders from backslash escapes, # comments and double minus", async () => {
    const { json } = await open({
      query: tool("select 'it\\'s ?' as text, \"?\" as `?`, # it's {{b}}\n 1--{{a}} as sum"),
    });
    expect(await json("query", { a: 2 })).toEqual([{ text: "it's ?", "?": "?", sum: 3 }]);
  });

  it("never connects in the clear when its URL asks for TLS", async () => {
    const { url } = await server.source();
    const answer = async (query) => {
      const { call } = await serve({
        sources: { db: { type: "mysql", url: `${url}?${query}` } },
        tools: { cipher: tool("show session status like 'Ssl_cipher'") },
      });
      return (await call("cipher")).content[0].text;
    };
    // Newer servers make themselves a certificate, and older ones have none.
    expect(await answer("ssl-mode=REQUIRED")).toMatch(/"Value":"\w|not support secure/);
    for (const query of ["ssl-mode=VERIFY_IDENTITY", "sslmode=verify-ca", "ssl=true"])
      expect(await answer(query)).toMatch(/^Could not open .*(certificate|not support secure)/);
    for (const query of ["sslaccept=strict", "useSSL=true", "ssl-mode=PREFERRED"])
      expect(await answer(query)).toMatch(/^Could not open .*ssl-mode=VERIFY_IDENTITY/);
    expect(await answer("ssl=unknown")).toMatch(/^Could not open .*Unknown SSL profile/);
    expect(await answer("ssl-mode=DISABLED")).toContain('"Value":""');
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
