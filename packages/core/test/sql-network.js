// What holds for the databases that are reached over a network.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { textOf } from "@mcpgen/testing";
import { expect, it } from "vitest";
import { serve } from "./serve.js";
import { tool } from "./sql-contract.js";

const [ENCRYPTED, CLEAR] = ['[{"yes":1}]', '[{"yes":0}]'];

export function sqlNetwork(database) {
  const { type, isEncrypted, slow, isBusy } = database;
  const open = (url, tools, log) => {
    const files = Object.fromEntries(
      ["cert.pem", "key.pem"].map((name) => [name, readFileSync(join(database.folder(), name), "utf8")]),
    );
    return serve({ sources: { db: { type, url } }, tools }, { files, log });
  };
  const answer = async (url, sql = isEncrypted) =>
    textOf(await (await open(url, { t: tool(sql) })).call("t"));

  it("verifies as much as its URL asks, in either database's words", async () => {
    const { url } = await database.source();
    const untrusted = /^Could not open .*self.signed.* sslrootcert=FILE/;
    const misnamed = /^Could not open .*does not match certificate/;
    const unknown = /^Could not open .*write sslmode=verify-full/;
    const cases = [
      ["127.0.0.1", "", CLEAR],
      ["127.0.0.1", "sslmode=disable", CLEAR],
      ["127.0.0.1", "ssl-mode=DISABLED", CLEAR],
      ["localhost", "sslmode=require", ENCRYPTED],
      ["localhost", "ssl-mode=REQUIRED", ENCRYPTED],
      ["127.0.0.1", "sslmode=verify-ca", untrusted],
      ["127.0.0.1", "ssl-mode=VERIFY_IDENTITY", untrusted],
      ["127.0.0.1", "ssl=true", untrusted],
      ["127.0.0.1", "sslmode=require&sslrootcert=system", untrusted],
      ["127.0.0.1", "sslmode=verify-full&sslrootcert=cert.pem", ENCRYPTED],
      ["localhost", "sslmode=verify-full&sslrootcert=cert.pem", misnamed],
      ["localhost", "ssl-ca=cert.pem", misnamed],
      ["localhost", "ssl-mode=VERIFY_CA&ssl-ca=cert.pem", ENCRYPTED],
      ["127.0.0.1", "sslmode=require&sslrootcert=key.pem", untrusted],
      ["127.0.0.1", "sslrootcert=none.pem", /"none.pem" of its URL's "sslrootcert" cannot be read/],
      ["127.0.0.1", "sslmode=prefer", unknown],
      ["127.0.0.1", "sslaccept=strict", unknown],
      ["127.0.0.1", "useSSL=true", unknown],
    ];
    for (const [host, query, expected] of cases)
      expect(await answer(`${url.replace("127.0.0.1", host)}?${query}`), query).toMatch(expected);
  });

  it("names each option that does nothing, once, and goes on", async () => {
    const lines = [];
    const query = `connection_limit=5&debug=hidden&connect_timeout=20&${database.badSetting}`;
    const url = `${(await database.source()).url}?${query}`;
    const log = (level, message) => level === "warn" && lines.push(message);
    const { json } = await open(url, { t: tool("select 1 as n") }, log);
    for (const rows of await Promise.all([json("t"), json("t")])) expect(rows).toEqual([{ n: 1 }]);
    const named = lines.map((line) => /option "(.*)" does nothing/.exec(line)[1]);
    expect(named).toEqual(["connection_limit", "debug", database.badSetting.split("=")[0]]);
    expect(lines.join()).not.toContain("hidden");
  });

  it("says to percent-encode a password, and quotes no piece of it", async () => {
    const { url } = await database.source();
    const withPassword = (password) => url.replace(/\w+@/, () => `marked:${password}@`);
    const { host } = new URL(url);
    const lines = [];
    for (const password of ["zq#xv", "zq/xv", "zq?xv", "12#xv", "12/xv", "?xv", "zq%ff", `zq@${host}/?xv=`]) {
      const { error } = await open(withPassword(password), { t: tool("select 1") }, (...line) =>
        lines.push(line),
      );
      const message = await error("t");
      expect(message, password).toContain("percent-encode");
      expect(message + JSON.stringify(lines)).not.toMatch(/zq|xv/);
    }
    const password = "a#/?@%: b";
    await database.addUser(password);
    expect(await answer(withPassword(encodeURIComponent(password)))).toBe(CLEAR);
  });

  it("shows a client certificate", async () => {
    const { user, proof } = await database.certifiedUser();
    const url = `${(await database.source()).url.replace(/\w+@/, `${user}@`)}?sslrootcert=cert.pem`;
    expect(await answer(`${url}&sslcert=cert.pem&sslkey=key.pem`, proof)).toBe(ENCRYPTED);
    expect(await answer(url, proof)).not.toBe(ENCRYPTED);
  });

  it.each(["", "sslrootcert=cert.pem"])(
    "gives up on a huge row or a slow query, and goes on (%s)",
    async (query) => {
      const { error, json } = await open(`${(await database.source()).url}?${query}`, {
        adhoc: tool({ adhoc: "{{a}}", maxBytes: 1000 }),
        slow: tool(slow, { timeout: "500ms" }),
      });
      // A row that had arrived whole would only have stopped the reading.
      const a = "select 'small' as text union all select repeat('x', 5000000)";
      expect(await error("adhoc", { a })).toContain("One row is over the limit of 1000 bytes");
      expect(await error("slow")).toContain("timed out");
      await expect.poll(isBusy).toBe(false);
      expect(await json("adhoc", { a: "select 1 as n" })).toEqual([{ n: 1 }]);
    },
  );
}
