import { expect, it } from "vitest";
import { parseCsv } from "../src/actions/csv/index.js";

const read = (text) => parseCsv(text, "It");

/** The rows of a text without quotes, under its first line. */
function plainRows(text) {
  const [names, ...rows] = text.split(/[\r\n]+/).map((line) => line.split(","));
  return rows.map((values) => Object.fromEntries(names.map((name, at) => [name.trim(), values[at]])));
}

it.each([
  "name,age\n\nAnn,unknown\nBob,4",
  "key,value\r\r\nhost,localhost\r\r\nport,80",
  "name, age\nAnn,young\nBob,4",
  "name,score,\nAnn,n/a,late\nBob,4,\nCy,5,",
  "genres\nAction|Comedy\nCrime|Drama\nWestern",
  "company,country\nShell,UK\nBP,UK\nTotal,France",
  "company,revenue\nShell,380\nBP,240\nTotal,200",
  "field,type\nid,int\nname,text\ntotal,decimal",
  "w,h\nNA,NA\n1,2\n3,4",
  "day,open,close\nMon,closed,closed\nTue,9:00,17:00\nWed,9:00,17:00",
  "a,b\n.5,.25\n1,2\n3,4",
  "2024,2022,2020\n1,2,3",
])("reads %j from its first line, without a note", (text) =>
  expect(read(text)).toEqual({ rows: plainRows(text), notices: [] }),
);

it.each([
  "key,value\n\nhost,localhost\nport,80",
  "key,value\nname,demo\n\nmode,fast\nretries,3",
  "name,city,\nAnn,Leeds,late\nBob,York,3",
  "comment\nBad;worse\nok;5\nGood",
  "code\nA\n\nB1\n2\n3",
])("keeps every row of %j, whose first line may as well be a title", (text) =>
  expect(read(text)).toEqual({ rows: plainRows(text), notices: [expect.stringContaining("may be a title")] }),
);

it.each([
  "Account:,77,\nday,what,sum\nMon,tea,2",
  "Account,77,\n,,\nday,what,sum\nMon,tea,2",
  "Account:,77,EUR\n\nday,what,sum\nMon,tea,2",
])("skips the preamble of %j, which is as wide as the table", (text) =>
  expect(read(text).rows).toEqual([{ day: "Mon", what: "tea", sum: "2" }]),
);

it.each([
  "item,price\ntea,2.01\nrice,n/a\nsalt,4.01\nTotal,6.0",
  'item,price\ntea,"1,000"\nrice,$4\nTotal,"$1,004"',
  "item,price\ntea,2\nSubtotal,2\nrice,4\nSubtotal,4\nGrand total,6",
])("points out the total of %j", (text) =>
  expect(read(text).notices).toEqual([expect.stringContaining("looks like a total")]),
);
