// Each case is `{ files, request, expect }`: `validate` runs on the files, or with a request, `serve`.
// With `overHttp` the request is posted; `@env.ENDLESS` is the URL of a reply that never ends.
// With `times` the request is sent that often at once, and `@env.FILES` serves the files, which may be functions.
// A query on such a URL sets the reply's headers. `followUp` may turn a reply into a further request.
// `command` gives other arguments than `validate`, from those two URLs.
// A case that is a function of a scale must grow in step with it; any other must end within the time.
import { actionCases } from "./actions.js";
import { SWELLING } from "./parsed.js";
import { SEARCH_CASES } from "./search.js";
import { shapingCases } from "./shaping.js";

const MB = 1024 * 1024;

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const lines = (count, make) => `${times(count, make).join("\n")}\n`;
const nested = (depth) => `${"[".repeat(depth)}${"]".repeat(depth)}`;

const validating = (yaml, expect, files) => ({
  files: { "manifest.yaml": `name: x\n${yaml}`, ...files },
  expect,
});
const returning = (text, expect) => validating(`tools:\n  t:\n    returns: ${text}\n`, expect);
const serving = (manifest, request, expect, files) => ({
  files: { "manifest.yaml": JSON.stringify({ name: "x", ...manifest }), ...files },
  request,
  expect,
});
const call = (value) => ({ method: "tools/call", params: { name: "t", arguments: { v: value } } });
const sending = (schema, value, expect, returns = "fine") =>
  serving({ tools: { t: { input: { v: schema }, returns } } }, call(value), expect);
const reading = (name, content, expect, tool = { select: "length(@)" }) =>
  serving({ tools: { t: { input: { v: {} }, file: name, ...tool } } }, call(1), expect, { [name]: content });
const page = (html, expect = /"text"/) =>
  reading("a.html", html, expect, { file: { read: "a.html", as: "readable" } });
const globbing = (pattern) =>
  serving(
    {
      sources: { f: { type: "files", root: "." } },
      tools: { t: { input: { v: "string" }, file: { glob: "{{v}}" } } },
    },
    call(pattern),
    /"text"/,
    Object.fromEntries(times(2000, (n) => [`a rather long name for note ${n}.md`, ""])),
  );

const WITH_TASKS = {
  "io.modelcontextprotocol/protocolVersion": "2026-07-28",
  "io.modelcontextprotocol/clientCapabilities": { extensions: { "io.modelcontextprotocol/tasks": {} } },
};
const tasking = (value, expect, tool) =>
  serving(
    { tools: { t: { task: true, input: { v: {} }, ...tool } } },
    { method: "tools/call", params: { ...call(value).params, _meta: WITH_TASKS } },
    expect,
  );

const querying = (sql, expect, action = { adhoc: "{{v}}" }) =>
  serving(
    {
      sources: { db: { type: "sqlite", path: ":memory:" } },
      tools: { t: { input: { v: {} }, sql: action } },
    },
    call(sql),
    expect,
  );
const endlessRows = (columns) =>
  `with recursive n(i) as (select 1 union all select i + 1 from n) select ${columns} from n`;
const relaying = (source) =>
  serving(
    {
      env: { ENDLESS: null },
      sources: { other: { type: "mcp", ...source } },
      tools: { t: { input: { v: {} }, mcp: { tool: "any" } } },
    },
    call(1),
    /10 MB/,
  );
const POUR = [process.execPath, "-e", "for(;;)fs.writeSync(1,'a'.repeat(9999))"];

const CAT = [process.execPath, "-e", "fs.createReadStream('input').pipe(process.stdout)"];
/** An MCP server whose every tool gives the file: as data when it is told so, and otherwise as text. */
const ECHO = `require("node:readline").createInterface(process.stdin).on("line", (line) => {
  const { id, method, params } = JSON.parse(line);
  const text = fs.readFileSync("input", "utf8");
  const result = method === "initialize"
    ? JSON.stringify({ protocolVersion: "2025-11-25", capabilities: { tools: {} }, serverInfo: { name: "a", version: "1" } })
    : params?.name === "data" ? '{"content":[],"structuredContent":{"a":' + text + "} }"
    : JSON.stringify({ content: [{ type: "text", text }] });
  const isKnown = method === "initialize" || method === "tools/call";
  const answer = isKnown ? '"result":' + result : '"error":{"code":-32601,"message":"No"}';
  if (id !== undefined) console.log("{" + answer + ',"jsonrpc":"2.0","id":' + JSON.stringify(id) + "}");
});`;
const ROUTES = {
  file: (as) => ({ file: { read: "input", as } }),
  reply: (as) => ({ http: { url: "{{@env.FILES}}/input", as } }),
  output: (as) => ({ command: { run: CAT, as } }),
  "MCP text": () => ({ mcp: { tool: "text" } }),
  "MCP data": () => ({ mcp: { tool: "data" } }),
};
const FITS_OR_NOT = /"result":\{(?!.{0,500}"isError")|memory/;
const swelling = ([as, content], route, { times, expect = FITS_OR_NOT, ...more } = {}) => ({
  ...serving(
    {
      env: { FILES: null },
      sources: { other: { type: "mcp", run: [process.execPath, "echo.cjs"] } },
      tools: { t: { input: { v: {} }, ...ROUTES[route](as), ...more } },
    },
    call(1),
    expect,
    { input: content, "echo.cjs": `const fs = require("node:fs");${ECHO}` },
  ),
  times,
});
const EMPTY_OBJECTS = SWELLING["JSON of empty objects"];
const ORDINARY = {
  JSON: [
    "json",
    () =>
      JSON.stringify(
        times(95_000, (n) => ({
          id: n,
          name: `Item ${n}`,
          price: n / 8,
          tags: ["a", "b"],
          city: "Leeds",
          open: true,
        })),
      ),
  ],
  CSV: ["csv", () => `id,name,city,note\n${lines(100_000, (n) => `${n},Item ${n},Leeds,${"a".repeat(60)}`)}`],
};

const tool = (n) => `  tool_${n}:
    description: Get an item of kind ${n}, with its price and stock.
    input:
      id: { type: string, description: The item's id. }
    returns: "Item {{id}}"`;
const VALID = /No problems/;
const LIMIT = /limit-exceeded/;
const FORMATS = [
  "url",
  "uri",
  "uri-reference",
  "uri-template",
  "email",
  "regex",
  "json-pointer",
  "date-time",
];

export const CASES = {
  ...SEARCH_CASES,
  ...shapingCases(serving),
  ...actionCases(serving, validating),
  "manifest over 16 MB": validating(`description: ${"a".repeat(17 * MB)}`, LIMIT),
  "16 MB of text": validating(`instructions: |\n${lines(200_000, () => `  ${"a".repeat(78)}`)}`, VALID),
  "16 MB in quotes": validating(`instructions: "${"a".repeat(15 * MB)}"`, /No problems|limit-exceeded/),
  "16 MB of tools": validating(`tools:\n${lines(90_000, tool)}`, LIMIT),
  "16 MB of digits": validating(`x-a: [${"1,".repeat(7 * MB)}]`, LIMIT),
  "16 MB of empty lines": validating("\n".repeat(15 * MB), LIMIT),
  "16 MB of placeholders": returning(`'${"{{@now}}".repeat(1.9 * MB)}'`, /over 10,000/),
  "nested lists": validating(`x-a: ${nested(MB)}`, LIMIT),
  "nested blocks": returning(`'${"{{#if 1}}".repeat(5000)}${"{{/if}}".repeat(5000)}'`, /invalid-template/),
  "nested helpers": returning(`'{{not ${"(not ".repeat(5000)}1${")".repeat(5000)}}}'`, /invalid-template/),
  "aliases of aliases": validating(
    `x-0: &0 [a]\n${lines(30, (n) => `x-${n + 1}: &${n + 1} [*${n}, *${n}]`)}`,
    LIMIT,
  ),
  "message over 4 MB": sending({}, "a".repeat(40 * MB), /4 MB/),
  "HTTP message over 4 MB": { ...sending({}, "a".repeat(5 * MB), /4 MB/), overHttp: true },
  "nested HTTP message": { ...sending({}, JSON.parse(nested(1000)), /200/), overHttp: true },
  "task's call over 1 MB": tasking("a".repeat(3 * MB), /1 MB/, { returns: "fine" }),
  "task's result over 8 MB": {
    ...tasking("a".repeat(MB / 2), /over 8 MB/, { returns: "{{v}}".repeat(18), maxOutput: 10 * MB }),
    followUp: ({ result }) =>
      result?.status === "working" && {
        method: "tasks/get",
        params: { taskId: result.taskId, _meta: WITH_TASKS },
      },
  },
  "over 100 tasks": {
    ...tasking(1, /100 unfinished/, {
      steps: [{ file: "manifest.yaml", until: "{{eq @result 2}}", every: "1m" }],
    }),
    times: 120,
  },
  "endless reply": serving(
    { env: { ENDLESS: null }, tools: { t: { input: { v: {} }, http: "{{@env.ENDLESS}}" } } },
    call(1),
    /10 MB/,
  ),
  "file over 10 MB": reading("a.txt", "a".repeat(11 * MB), /10 MB/),
  "10 MB of YAML": reading("a.yaml", "- 1\n".repeat(2.4 * MB), /too large/),
  "aliases in a file": reading(
    "a.yaml",
    `a0: &0 [a]\n${lines(30, (n) => `a${n + 1}: &${n + 1} [*${n}, *${n}]`)}`,
    /lias/,
  ),
  "endless output": serving(
    {
      tools: {
        t: { input: { v: {} }, command: POUR },
      },
    },
    call(1),
    /10 MB/,
  ),
  "endless token": serving(
    {
      env: { ENDLESS: null },
      sources: { api: { type: "http", url: "{{@env.ENDLESS}}", auth: { command: POUR } } },
      tools: { t: { input: { v: {} }, http: "/" } },
    },
    call(1),
    /64 KB/,
  ),
  "endless rows": querying(endlessRows("i"), /Stopped after 1000 rows/),
  "endless large rows": querying(endlessRows("hex(zeroblob(50000))"), /10 MB/),
  "one huge row": querying("select hex(zeroblob(50000000))", /10 MB/),
  "rows of 2,000 columns": querying(endlessRows(times(2000, () => "''").join()), /10 MB/),
  "rows with a long column name": querying(endlessRows(`i as ${"a".repeat(99_000)}`), /10 MB/),
  "SQL over 100,000 characters": querying(`select ${"(".repeat(3 * MB)}`, /100,000/),
  "too many SQL values": querying(
    times(100_000, () => 1),
    /at most 32766/,
    "select 0{{#each v}}, {{this}}{{/each}}",
  ),
  "endless MCP message": relaying({ run: POUR }),
  "endless MCP reply": relaying({ url: "{{@env.ENDLESS}}" }),
  "nested JSON to repair": sending({ type: "array" }, nested(MB), /Invalid arguments/, "{{v}}"),
  "a million failing items": sending(
    { items: { type: "string" } },
    times(MB, () => 1),
    /Invalid arguments/,
  ),
  "a million passing items": sending(
    { items: { type: "number" } },
    times(MB, () => 1),
    /fine/,
  ),
  "text against a nested pattern": sending({ pattern: "^(a+)+$" }, `${"a".repeat(60)}!`, /too long/),
  "text against an open pattern": sending({ pattern: "[a-z]+$" }, `${"a".repeat(3 * MB)}!`, /too long/),
  "short url": sending({ format: "url" }, `http://${"a".repeat(60)}!`, /"text"/),
  ...Object.fromEntries(
    FORMATS.map((format) => [
      `long ${format}`,
      sending({ format }, `http://${"a:/".repeat(MB)} \\`, /fine|Invalid arg/),
    ]),
  ),
  "glob of stars": globbing(`${"{,}".repeat(6)}${"*".repeat(1000)}x`),
  "glob of classes": globbing(`${"{,}".repeat(6)}*[${"z".repeat(1000)}]`),
  "page of nested tags": page("<div>".repeat(400_000)),
  "page with a wide cell": page("<table><tr><td colspan=99999999 rowspan=99999999>a</table>"),
  "page of nested tables": page(`${"<table><tr><td>a<td>".repeat(60)}${"a<br>".repeat(20_000)}`),
  "page of nested quotes": page(`${"<blockquote>".repeat(190)}${"a<br>".repeat(100_000)}`),
  "page with a ragged table": page(
    `<table><tr><td>${"a".repeat(50_000)}<td>b${"<tr><td>a<td>b".repeat(20_000)}`,
  ),
  "10 MB page": page("<p>a</p>".repeat(1.2 * MB)),
  ...Object.fromEntries([
    ...Object.entries(SWELLING).map(([name, input]) => [`parsed: ${name}`, swelling(input, "file")]),
    ...["reply", "output", "MCP text", "MCP data"].map((route) => [
      `parsed: empty objects in ${route}`,
      swelling(EMPTY_OBJECTS, route, { expect: /memory/ }),
    ]),
    ...Object.entries(ORDINARY).flatMap(([name, input]) => [
      [`parsed: ordinary ${name}`, swelling(input, "file", { select: "length(@)", expect: /"text":"\d+"/ })],
      [`parsed: ordinary ${name}, many at once`, (scale) => swelling(input, "reply", { times: scale })],
    ]),
  ]),
  "parsed: empty objects as text": swelling(["text", EMPTY_OBJECTS[1]], "file", {
    select: "a",
    expect: /is text/,
  }),

  tools: (scale) => validating(`tools:\n${lines(300 * scale, tool)}`, VALID),
  diagnostics: (scale) =>
    validating(`tools:\n${lines(1000 * scale, (n) => `  t${n}: { retuns: "{{a}}" }`)}`, /unknown-key/),
  "syntax faults": (scale) => validating(`x-a: [${",".repeat(45_000 * scale)}]`, /yaml-syntax/),
  "duplicate keys": (scale) =>
    validating(`x-a:\n${lines(2000 * scale, (n) => `  k${n >> 1}: 1`)}`, /duplicate-key/),
  "unknown aliases": (scale) =>
    validating(`x-a:\n${lines(1000 * scale, (n) => `  - [&anchor${n} 1, *alias${n}]`)}`, /No anchor/),
  includes: (scale) =>
    validating(
      "include: parts/*.yaml",
      /unknown-source/,
      Object.fromEntries(
        times(500 * scale, (n) => [`parts/${n}.yaml`, `tools:\n  t${n}: { sql: select 1 }`]),
      ),
    ),
  placeholders: (scale) => returning(`'${"{{@now}} ".repeat(1000 * scale)}'`, VALID),
  "unknown placeholders": (scale) => returning(`'${"{{a}} ".repeat(1000 * scale)}'`, /unknown-placeholder/),
  "long template": (scale) => returning(`'${"a ".repeat(100_000 * scale)}{{@now}}'`, VALID),
  "spaces in a template": (scale) => returning(`'a${" ".repeat(10_000 * scale)}a{{#if 1}}a{{/if}}'`, VALID),
  "keys in a file": (scale) =>
    reading(
      "a.yaml",
      lines(4000 * scale, (n) => `k${n}: 1`),
      /"\d+"/,
    ),
  "failing items": (scale) =>
    sending(
      { items: { type: "string" } },
      times(5000 * scale, () => 1),
      /Invalid arguments/,
    ),
  "repaired items": (scale) =>
    sending(
      { items: { type: "number" } },
      times(900 * scale, () => "1"),
      /fine/,
    ),
  "unique items": (scale) =>
    sending(
      { uniqueItems: true },
      times(5000 * scale, (n) => ({ n })),
      /fine/,
    ),
  helpers: (scale) =>
    sending({}, "1 ".repeat(150_000 * scale), /"text"/, "{{length (base64 (upper (trim (json v))))}}"),
  uri: (scale) =>
    serving(
      { resources: { r: { uri: "x://{+a}/{+b}/{+c}.md{?q}", returns: "fine" } } },
      { method: "resources/read", params: { uri: `x://${"a/".repeat(150_000 * scale)}a.md` } },
      /fine/,
    ),
};
