import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { textOf, upstream } from "@mcpgen/testing";
import { expect, it } from "vitest";
import { serve } from "./serve.js";
import { ADHOC, tool } from "./sql-contract.js";

const SECRET = "n\n666\n";
const FILES = {
  "outside/far.csv": SECRET,
  "data/a.csv": "n\n1\n",
  "data/year=2024/b.csv": "n\n2\n",
  "data/pay.csv": SECRET,
  "data/private/c.csv": SECRET,
  "data/.env": SECRET,
};
const CAN_LINK = process.platform !== "win32";

async function open(settings, tools) {
  const db = { type: "duckdb", root: "data", deny: ["pay.csv", "private"], ...settings };
  const server = await serve({ sources: { db }, tools: { adhoc: ADHOC, ...tools } }, { files: FILES });
  const at = (path) => join(server.root, "data", path);
  return {
    ...server,
    at,
    put: (path, content) => writeFileSync(at(path), content),
    numbers: async (a) => (await server.json("adhoc", { a })).map(({ n }) => n),
    refusal: (a) => server.error("adhoc", { a }),
  };
}

it("reads files by name, by pattern and by value, also those that come later", async () => {
  const { numbers, json, put, refusal } = await open(
    {},
    {
      one: tool("select n + {{b}} as n from read_csv({{a}}) order by n"),
      named: tool("from {{identifier a}}"),
    },
  );
  expect(await numbers("from 'a.csv'")).toEqual([1]);
  expect(await numbers("from '**/*.csv' select n order by n")).toEqual([1, 2]);
  expect(await numbers("select x.n + year as n from 'a*.csv' x, /* y */ '*/*.csv'")).toEqual([2025]);
  expect(await numbers("select 1 as n where '*.csv' is distinct from 'a*.csv'")).toEqual([1]);
  expect(await json("one", { a: "**/[ab].csv", b: 10 })).toEqual([{ n: 11 }, { n: 12 }]);
  expect(await json("named", { a: "a.csv" })).toEqual([{ n: 1 }]);
  put("it's [1].csv", "n\n3\n");
  put("it's 1.csv", "n\n4\n");
  put("d.json", '\ufeff[{"n": 9007199254740993}]');
  put("e.txt", "n\n5\n");
  expect(await numbers("from 'it''s [1].csv'")).toEqual([3]);
  expect(await numbers("from read_csv(['it*', 'a.csv']) order by n")).toEqual([1, 3, 4]);
  expect(await numbers("from d.json")).toEqual(["9007199254740993"]);
  expect(await numbers("from read_csv('e' || '.txt')")).toEqual([5]);
  for (const a of ["from 'none.csv'", "from 'none*.csv'", "from none.parquet"])
    expect(await refusal(a)).toMatch(/^There is no file "none/);
});

it.runIf(CAN_LINK)(
  "reads nothing outside the root and nothing denied, however the path is written",
  async () => {
    const { at, refusal, json, numbers } = await open();
    symlinkSync("../outside/far.csv", at("far.csv"));
    symlinkSync("../outside", at("away"));
    symlinkSync("pay.csv", at("alias.csv"));
    const paths = [
      "../outside/far.csv",
      at("../outside/far.csv"),
      "far.csv",
      "away/far.csv",
      "away/../outside/far.csv",
    ];
    paths.push(
      "pay.csv",
      "PAY.csv",
      "./private/../pay.csv",
      "private/c.csv",
      ".env",
      "alias.csv",
      "~/far.csv",
    );
    paths.push("../*/*.csv", "away/*.csv", "p*.csv", "private/*", `file://${at("pay.csv")}`);
    for (const path of paths) {
      for (const from of [`read_csv('${path}')`, `read_text('' || '${path}')`, `"sniff_csv"($$${path}$$)`])
        expect(await refusal(`from ${from}`), from).toMatch(
          /outside|denied|no file|not expanded|URL|must stand whole/,
        );
    }
    expect(await refusal("from glob('*' || '*')")).toContain("must stand whole");
    expect(await json("adhoc", { a: "from glob('**')" })).toEqual([
      { file: "a.csv" },
      { file: "year=2024/b.csv" },
    ]);

    // A file that was allowed becomes a link, before and after the database opens again.
    rmSync(at("a.csv"));
    symlinkSync("pay.csv", at("a.csv"));
    expect(await refusal("from read_csv('a' || '.csv')")).toContain("denied");
    writeFileSync(at("new.csv"), "n\n3\n");
    expect(await numbers("from 'new.csv'")).toEqual([3]);
    for (const name of ["a", "pay"])
      expect(await refusal(`from read_csv('${name}' || '.csv')`)).toContain("denied");
  },
);

it("writes to the database, and never to the root", async () => {
  const overwrite = "copy (select 9) to 'a.csv' (use_tmp_file false)";
  const writes = [
    overwrite,
    `explain analyze ${overwrite}`,
    `explain (analyze) ${overwrite}`,
    "copy t to 'b.csv'",
  ];
  writes.push("export database 'dump'", "attach 'new.duckdb'", "set temp_directory = '.'");
  const tools = Object.fromEntries(writes.map((sql, index) => [`t${index}`, tool(sql)]));
  const { at, error, refusal, json } = await open(
    { writable: true, init: "create table t (n integer)" },
    { ...tools, fill: tool("copy t from 'a.csv'") },
  );
  const before = readdirSync(at(""), { recursive: true });
  for (const [index, sql] of writes.entries()) {
    await error(`t${index}`);
    expect(await refusal(sql)).toContain("not allowed");
  }
  expect(await json("fill")).toEqual({ changes: 1 });
  expect([readdirSync(at(""), { recursive: true }), readFileSync(at("a.csv"), "utf8")]).toEqual([
    before,
    "n\n1\n",
  ]);
});

it("downloads nothing", async () => {
  const { url, requests } = await upstream(() => ({ body: SECRET }));
  const { refusal, error } = await open(
    { writable: true },
    { install: tool(`install httpfs from '${url}'`) },
  );
  expect(await refusal(`from '${url}/a.csv'`)).toContain("downloads nothing");
  await refusal(`from read_csv('${url}' || '/a.csv')`);
  await error("install");
  expect(await refusal("from read_xlsx('a.xlsx')")).toContain("excel extension");
  expect(requests).toEqual([]);
});

it("keeps a view's pattern alive, within the same limits", async () => {
  const init = "create table once as from '*.csv'; create view live as from '*/b*.csv'";
  const { numbers, put, at, refusal } = await open({ init, deny: ["pay.csv", "year=1999"] });
  expect(await numbers("from once")).toEqual([1]);
  put("year=2024/b2.csv", "n\n3\n");
  expect(await numbers("from live order by n")).toEqual([2, 3]);
  mkdirSync(at("year=1999"));
  put("year=1999/b.csv", SECRET);
  expect(await refusal("from live")).toContain("denied");
});

it("reads no file without a root, and names a root that is missing", async () => {
  expect(await (await open({ root: undefined, deny: undefined })).refusal("from 'manifest.csv'")).toContain(
    'no "root"',
  );
  expect(await (await open({ root: "gone" })).refusal("select 1")).toContain('"root" names does not exist');
});

it.runIf(CAN_LINK)("follows a root that is replaced", async () => {
  const { root, numbers } = await open();
  expect(await numbers("from 'a.csv'")).toEqual([1]);
  renameSync(join(root, "data"), join(root, "old"));
  writeFileSync(join(root, "outside", "a.csv"), "n\n7\n");
  symlinkSync("outside", join(root, "data"));
  expect(await numbers("from 'a.csv'")).toEqual([7]);
});

it("reads CSV as people save it, or names the cause", async () => {
  const { put, call } = await open();
  const plain = "name,n\nZoë,1\nAl,2\n";
  const rows = JSON.stringify([
    { name: "Zoë", n: 1 },
    { name: "Al", n: 2 },
  ]);
  const utf16 = Buffer.from(`\ufeff${plain}`, "utf16le");
  const read = async (content) => {
    put("saved.csv", content);
    return textOf(await call("adhoc", { a: "from 'saved.csv'" }));
  };
  for (const content of [plain.replaceAll(",", ";"), `\ufeff${plain}`, plain.replaceAll("\n", "\r\n"), utf16])
    expect(await read(content)).toBe(rows);
  expect(await read(`Staff list\n${plain}`)).toContain(rows);
  for (const [content, cause] of [
    [`Staff list\n${plain}`, "first 1 line did not fit"],
    [`Staff list,\n${plain}`, "may be a title"],
    ["c0\nv0\na;b\n", "first 2 lines did not fit"],
    [Buffer.from(utf16).swap16(), "big-endian UTF-16"],
    [Buffer.from(plain, "latin1"), "is not in UTF-8"],
    ["name;n\na;1,5\nb;2,25\n", "decimal_separator"],
    ["name;n\na;1.500\nb;2.250\n", "If it marks thousands"],
    ["day,n\n01/02/2024,1\n03/02/2024,2\n", "read as %d/%m/%Y"],
    ["id,n\n123456789012345678901,1\n", "too long for a DOUBLE"],
    [`${plain}Total,3\n`, "hold totals"],
    ["n\n1\n2\n#DIV/0!\n", 'values such as "#DIV/0!"'],
    ["name,n\r\nAl,1\nBo,2\r\n", "may mix line endings"],
    [`n\n${"1\n".repeat(30_000)}1.6\n`, 'changes later values such as "1.6"'],
  ])
    expect(await read(content)).toContain(cause);
  expect(await read("")).toBe("[]");
});
