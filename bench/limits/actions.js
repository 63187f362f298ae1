// Replies, edits, handlers, skills, DuckDB and imports. `serving` and `validating` are those of cases.js.
import { gzipSync } from "node:zlib";

const MB = 1024 * 1024;
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

/** An MCP server whose list of tools never ends. */
const PAGER = `require("node:readline").createInterface(process.stdin).on("line", (line) => {
  const { id, method } = JSON.parse(line);
  const hello = { protocolVersion: "2025-11-25", capabilities: { tools: {} }, serverInfo: { name: "a", version: "1" } };
  const result = { initialize: hello, "tools/list": { tools: [], nextCursor: String(id) } }[method];
  if (id !== undefined) console.log(JSON.stringify({ jsonrpc: "2.0", id, result, error: result ? undefined : { code: -32601, message: "No" } }));
});`;

export function actionCases(serving, validating) {
  const calling = (tool, expect, files, { v = 1, ...manifest } = {}) =>
    serving(
      { env: { FILES: null, ENDLESS: null }, tools: { t: { input: { v: {} }, ...tool } }, ...manifest },
      { method: "tools/call", params: { name: "t", arguments: { v } } },
      expect,
      files,
    );
  const zipped = (layers, input, expect) =>
    calling({ http: `{{@env.FILES}}/input?content-encoding=${Array(layers).fill("gzip")}` }, expect, {
      input: () => times(layers, () => gzipSync).reduce((bytes, zip) => zip(bytes), input()),
    });
  const reading = (as, input, expect) =>
    calling({ file: { read: "input", as }, select: "[0]" }, expect, { input });
  const editing = (text, v, expect) =>
    calling({ file: { edit: "a.txt", edits: "{{v}}" } }, expect, { "a.txt": text }, { v, sources: DISK });
  const handling = (body, expect) =>
    calling({ handler: "./t.mjs" }, expect, { "t.mjs": `export default async (_, context) => { ${body} };` });
  const querying = (v, expect, files) =>
    calling({ sql: { adhoc: "{{v}}" } }, expect, files, {
      v,
      sources: { db: { type: "duckdb", root: "." } },
    });
  const skill = (description, expect, files) =>
    validating("skills: ./skills", expect, {
      "skills/a/SKILL.md": `---\nname: a\ndescription: ${description}\n---\nText.\n`,
      ...files,
    });
  const numbered = (count) => `${times(count, (n) => `line ${n}.`).join("\n")}\n`;
  const DISK = { disk: { type: "files", root: ".", writable: true } };
  return {
    "reply: compressed six times": zipped(6, () => "a", /more than 5 times/),
    "reply: compressed five times from 200 MB": zipped(5, () => Buffer.alloc(200 * MB), /10 MB/),
    "reply: an endless one from a token endpoint": calling({ http: "/" }, /over the limit/, undefined, {
      sources: {
        api: {
          type: "http",
          url: "{{@env.FILES}}",
          auth: { oauth2: { tokenUrl: "{{@env.ENDLESS}}", clientId: "a", clientSecret: "the-secret" } },
        },
      },
    }),
    "reply: 200,000 GraphQL errors": calling(
      { graphql: "{ a }" },
      /and \d+ more/,
      { input: JSON.stringify({ errors: times(200_000, (n) => ({ message: `Fault ${n}` })) }) },
      { sources: { api: { type: "http", url: "{{@env.FILES}}/input?content-type=application/json" } } },
    ),
    "reply: long decimals": (scale) =>
      reading("json", `[${times(30_000 * scale, (n) => `${n + 1}.12345678901234567891`)}]`, /rounded/),
    "reply: a decimal of 9 million digits": reading("json", `[0.${"10".repeat(4.5 * MB)}]`, /rounded/),
    "CSV: endless comments above the header": reading("csv", `${"# a\n".repeat(20_000)}a,b\n1,2\n`, /"text"/),
    "NDJSON: deep nesting": reading("ndjson", "[".repeat(1e5) + "]".repeat(1e5), /nests deeper|memory/),
    "edit: over 1,000 lines changed": editing(
      numbered(50_000),
      [{ old: numbered(50_000), new: numbered(50_000).toUpperCase() }],
      /no diff is shown/,
    ),
    "edit: many edits": (scale) =>
      editing(
        numbered(20_000),
        times(100 * scale, (n) => ({ old: `line ${n}.`, new: "x" })),
        /"text"(?!.*isError)/,
      ),
    "handler: a huge result": handling('return "a".repeat(6e7);', /more than the server can hold/),
    "handler: endless logging": handling('for (;;) context.log("info", "a".repeat(1e5));', /logged more/),
    "handler: a flood of progress": handling(
      'for (let n = 0; n < 1e6; n++) context.progress(n); return "fine";',
      /fine/,
    ),
    "handler: a line of 30 MB on stdout": handling(
      'process.stdout.write("a".repeat(3e7)); return "fine";',
      /fine/,
    ),
    "handler: requests that nothing awaits": (scale) =>
      calling(
        { handler: "./t.mjs" },
        /fine/,
        {
          "t.mjs": `export default (_, { sources }) => { for (let n = 0; n < ${2000 * scale}; n++) sources.disk.read("t.mjs").catch(() => {}); return "fine"; };`,
        },
        { sources: DISK },
      ),
    "skill: over 512 files": skill(
      "A.",
      /limit-exceeded/,
      Object.fromEntries(times(2000, (n) => [`skills/a/${n}.md`, "a"])),
    ),
    "skill: over 16 MB": skill("A.", /limit-exceeded/, { "skills/a/b.md": () => "a".repeat(100 * MB) }),
    "skill: a long description": skill("a ".repeat(4 * MB), /1,?024|limit-exceeded/),
    "DuckDB: endless rows": querying("from range(1000000000000)", /Stopped after 1000 rows/),
    "DuckDB: one huge row": querying("select repeat('a', 50000000)", /10 MB/),
    "DuckDB: a pattern for many files": (scale) =>
      querying(
        "select count(*) as n from '*.csv'",
        /"n\\":\d+00/,
        Object.fromEntries(times(300 * scale, (n) => [`${n}.csv`, "a,b\n1,2\n"])),
      ),
    "import: an endless GraphQL schema": {
      files: {},
      command: ({ ENDLESS }) => ["import", "graphql", ENDLESS],
      expect: /100 MB/,
    },
    "import: an endless list of tools": {
      files: {},
      command: () => ["import", "mcp", "--", process.execPath, "-e", PAGER],
      expect: /2000 pages/,
    },
  };
}
