import { SEEDED, textOf, upstream } from "@mcpgen/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseCsv } from "../src/actions/csv/index.js";
import { serve } from "./serve.js";

const read = (text) => parseCsv(text, "It");
const CITIES = [
  { id: "1", city: "Leeds" },
  { id: "2", city: "York" },
];
const BODY = "id,city\n1,Leeds\n2,York\n";

it.each([
  "sep=;\nid;city\n1;Leeds\n2;York",
  '"sep=,"\r\nid,city\r\n1,Leeds\r\n2,York',
  "sep=^\nid^city\n1^Leeds\n2^York",
  "id|city\n1|Leeds\n2|York",
  "id, city\n1, Leeds\n2, York",
  '"id", "city"\n1, "Leeds"\n 2,  York',
  "id , city \n1  , Leeds\n2  , York ",
  'id,city\n1,"Leeds" \n2,York',
  `${BODY},\n,\n , \n`,
  "id,city,\n1,Leeds,\n2,York,\n",
  "  \n,\nid,city\n1,Leeds\n \t \n,\n2,York\n\x1a",
])("reads %j as the clean file", (text) => expect(read(text)).toEqual({ rows: CITIES, notices: [] }));

it("finds a header that lies beyond the lines it samples", () =>
  expect(read("\n".repeat(300_000) + BODY).rows).toEqual(CITIES));

it.each([
  [`Cities\n${BODY}`, 2],
  [`Cities,\n,\n${BODY}`, 3],
  [`"Cities, by id"\n${BODY}`, 2],
  [`Cities, by id\n\n${BODY}`, 3],
  [`Cities, by id\n${BODY}`, 2],
  [`Cities, towns, and more\n${BODY}`, 2],
  [`2026 report\nExported by the 5" team\n\n${BODY}`, 4],
  [`# Exported\n${BODY}`, 2],
  [`# Exported, today\n#\n# a, b, c\n${BODY}`, 4],
  [`Cities, by id\n${BODY.replaceAll(",", ";")}`, 2],
  [`sep=;\nCities\n${BODY.replaceAll(",", ";")}`, 3],
])("skips the preamble of %j, and says so", (text, line) =>
  expect(read(text)).toEqual({ rows: CITIES, notices: [expect.stringContaining(`header on line ${line};`)] }),
);

it.each([
  ["Staff,,\nname,role,city\nAnn,cook,Leeds", [{ name: "Ann", role: "cook", city: "Leeds" }]],
  ["Staff\n\nname,role\nAnn,cook", [{ name: "Ann", role: "cook" }]],
  ["Account,77\nday,what,sum\nMon,tea,2", [{ day: "Mon", what: "tea", sum: "2" }]],
  ["# Exported\nid\n1", [{ id: "1" }]],
  ["# Exported\nid,city\n", []],
  ["id,city\n1,Leeds\n# the rest\n2,York\n# end", CITIES],
])("leaves out what is not a row of %j, and says so", (text, rows) =>
  expect(read(text)).toEqual({ rows, notices: [expect.stringMatching(/skipped|leaves out/)] }),
);

it.each([
  ["Staff\nname;role\nAnn;cook", "may be a title"],
  ["# Staff, all\nname,role\nAnn,cook", "may be a title"],
  ["1,Leeds\n2,York", "looks like a row of values"],
  ["item,mass,price\n,kg,EUR\ntea,1,2\nrice,3,4", "may hold units"],
  ["item,price\ntea,2\nrice,4\nTotal,6", "looks like a total"],
])("says what is doubtful in %j", (text, doubt) =>
  expect(read(text).notices).toEqual([expect.stringContaining(doubt)]),
);

it.each([
  ["Staff\nname,role\nAnn,cook", "If that is a title or a comment"],
  ["name\nDoe, Jane\nRoe, Rick", "line 2 does not have as many values as the header on line 1"],
  [`\`\`\`csv\n${BODY}\`\`\``, "Markdown fence"],
  ["a,b\n1,2,3\n4,5,6", "line 2 does not have"],
  ["a,b\nx,1\nbad\ny,z\nw,2", "line 3 does not have"],
  [`Cities\n${BODY}3\n`, "line 5 does not have as many values as the header on line 2"],
  ['id,size,n\n1,"5 inch,2\n2,"6 inch,3', "a quote is not closed on line 2"],
  ['id,said\n1,"a \\"b\\" c"', "is not doubled"],
])("refuses %j", (text, message) => expect(() => read(text)).toThrow(message));

describe("what only looks untidy", () => {
  it.each([
    ["#,name\n1,Ann", [{ "#": "1", name: "Ann" }]],
    ["# of rooms,name\n1,Ann", [{ "# of rooms": "1", name: "Ann" }]],
    [
      "color,n\n#fff,1\n# 2,2",
      [
        { color: "#fff", n: "1" },
        { color: "# 2", n: "2" },
      ],
    ],
    ["id,code\n1,  indented ", [{ id: "1", code: "  indented " }]],
    ['id, note\n1, " a, b\n,\n# c\n"', [{ id: "1", note: " a, b\n,\n# c\n" }]],
    [",n\n0,5", [{ "": "0", n: "5" }]],
    ["2025,2026\n3,4", [{ 2025: "3", 2026: "4" }]],
    [
      "name,n\nAnn,none\nBob,2",
      [
        { name: "Ann", n: "none" },
        { name: "Bob", n: "2" },
      ],
    ],
    ['tag\n""\na;b\nc', [{ tag: "" }, { tag: "a;b" }, { tag: "c" }]],
    ['a;b;"c,d,e,f"\n1;"x\ny,\nz";3', [{ a: "1", b: "x\ny,\nz", "c,d,e,f": "3" }]],
    ["name;price, net\ntea;1,5", [{ name: "tea", "price, net": "1,5" }]],
    ['a\tb\n"Puig" shirt\t2', [{ a: '"Puig" shirt', b: "2" }]],
  ])("%j", (text, rows) => expect(read(text)).toEqual({ rows, notices: [] }));

  it("reads back any table that is written by the standard", () => {
    const value = fc.string({ unit: fc.constantFrom(...'a1 #,;|\t\n"'), maxLength: 4 });
    const table = fc.array(fc.tuple(value, value, value).filter((row) => /[a1]/.test(row.join(""))));
    const roundTrip = (rows, delimiter) => {
      const quote = (cell) =>
        cell.includes(delimiter) || /["\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
      const text = [["x", "y", "z"], ...rows].map((row) => row.map(quote).join(delimiter)).join("\r\n");
      expect(read(text).rows).toEqual(rows.map(([x, y, z]) => ({ x, y, z })));
    };
    fc.assert(fc.property(table, fc.constantFrom(",", ";", "\t"), roundTrip), SEEDED);
  });
});

it("reads files, replies and output alike, and keeps the note past select", async () => {
  const text = `Cities\n${BODY.replaceAll(",", ", ")},\n`;
  const api = await upstream(() => ({ body: text }));
  const run = [process.execPath, "-e", "process.stdin.pipe(process.stdout)"];
  const select = "[].city";
  const tools = {
    file: { file: { read: "a.csv", as: "csv" }, select },
    http: { http: { url: api.url, as: "csv" }, select },
    command: { command: { run, stdin: text, as: "csv" }, select },
    legacy: {
      command: { run: [process.execPath, "-e", "process.stdout.write('a\\n\\xe9', 'latin1')"], as: "csv" },
    },
  };
  const { call } = await serve({ tools }, { files: { "a.csv": text } });
  for (const name of ["file", "http", "command"])
    expect(textOf(await call(name))).toMatch(/^\["Leeds","York"\]\n\[The .* has its header on line 2;/);
  expect(textOf(await call("legacy"))).toContain("is not valid UTF-8");
});
