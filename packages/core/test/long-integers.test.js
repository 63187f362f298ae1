import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SEEDED, upstream } from "@mcpgen/testing";
import fc from "fast-check";
import { expect, it } from "vitest";
import { parseJson } from "../src/support/json.js";
import { writeJson } from "../src/support/write-json.js";
import { serve } from "./serve.js";

const N = "2033735037361704962";
const spelled = (text) => text.replaceAll("#", N);
const TWEET = '{"id":#,"id_str":"#","all":[#,"#",-#]}';

/** `tool` is YAML, and `args` JSON; # stands for the digits. GET answers with TWEET. */
async function run(tool, args = "{}", options = {}) {
  const replies = { "/tweet": TWEET, "/id": "#", "/page": '{"ids":[#],"next":#}' };
  const api = await upstream(({ path, body }) => ({
    headers: { "content-type": "application/json" },
    body: spelled(body.includes("after") ? '{"ids":[]}' : (replies[path] ?? "{}")),
  }));
  const sources = `{ api: { type: http, url: "${api.url}" }, disk: { type: files, root: ., writable: true } }`;
  const server = await serve(spelled(`name: t\nsources: ${sources}\ntools:\n  t: { ${tool} }`), options);
  const text = await server.text("t", parseJson(spelled(args)));
  const last = api.requests.at(-1);
  return { ...server, text, sent: last && (last.body || decodeURIComponent(last.url)).replaceAll(N, "#") };
}

it("writes JSON as it was read", () => {
  const digits = fc.bigInt({ min: -(10n ** 25n), max: 10n ** 25n }).map(String);
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      digits,
      digits.map((text) => `"${text}"`),
      fc.array(tie("json"), { maxLength: 3 }).map((items) => `[${items}]`),
      tie("json").map((member) => `{"__proto__":${member}}`),
    ),
  }));
  fc.assert(
    fc.property(json, (text) => writeJson(parseJson(`[${text}]`)) === `[${text}]`),
    SEEDED,
  );
});

it.each([
  ["integer", "#", "#"],
  ["integer", '"#"', "#"],
  ["number", '"00#"', "#"],
  ["string", '"#"', '"#"'],
  ["string", "#", '"#"'],
  ["{ type: [integer, string] }", "#", "#"],
  ["{ type: [integer, string] }", '"#"', '"#"'],
  ["{ anyOf: [{ type: integer }, { type: 'null' }] }", '"#"', "#"],
  ["object", TWEET, TWEET],
  ["array", '"[#,\\"#\\"]"', '[#,"#"]'],
  ["{ type: array, items: { type: integer } }", '["#",#,1]', "[#,#,1]"],
  [
    "{ type: object, properties: { n: { type: integer }, s: { type: string } } }",
    '{"n":"#","s":#,"o":#}',
    '{"n":#,"s":"#","o":#}',
  ],
  ["{ type: integer, default: # }", undefined, "#"],
  ["{ type: string, default: # }", undefined, '"#"'],
  ["{ type: array, default: [#, '#'] }", undefined, '[#,"#"]'],
])("sends an input of %s given %s as %s", async (schema, given, expected) => {
  const { sent } = await run(
    `input: { a: ${schema} }, http: { url: /, json: { a: "{{a}}" } }`,
    given && `{"a":${given}}`,
  );
  expect(sent).toBe(`{"a":${expected}}`);
});

const INPUT = "input: { n: integer, s: string, l: array }";
const ARGS = '{"n":#,"s":"#","l":[#,"#"]}';
const JSON_TYPE = "headers: { content-type: application/json }";

it.each([
  ['json: "{{n}}"', "#"],
  ['json: "{{this}}"', ARGS],
  [
    'json: [[{ a: "{{n}}" }], "{{s}}", "{{l.[0]}}", "{{lookup l 1}}", "{{trim n}}", "x{{n}}"]',
    '[[{"a":#}],"#",#,"#","#","x#"]',
  ],
  ["json: [#, '#', { a: # }, '{{default l.[2] #}}', '{{default n 1}}']", '[#,"#",{"a":#},#,#]'],
  [`${JSON_TYPE}, body: '[{{n}},"{{n}}",{{s}},{{l}},{{json n}}]'`, '[#,"#","#",[#,"#"],#]'],
  ['body: "{{json this}}"', ARGS],
  ['body: "{{l}}"', '[#,"#"]'],
  ['query: { q: "{{json l}}", n: "{{n}}" }', '/?q=[#,"#"]&n=#'],
  ['query: { q: "{{this}}" }', `/?q=${ARGS}`],
  [
    'multipart: { p: { value: { a: "{{n}}" }, contentType: application/json } }',
    expect.stringContaining('{"a":#}'),
  ],
  [
    'url: /page, json: { a: "{{n}}" }, paginate: { items: ids, next: next, param: after, in: json }',
    '{"a":#,"after":#}',
  ],
])("writes %s", async (http, expected) => {
  const url = http.startsWith("url") ? "" : "url: /, ";
  expect((await run(`${INPUT}, http: { ${url}${http} }`, ARGS)).sent).toEqual(expected);
});

it.each([
  ["http: /tweet", TWEET],
  ["http: /id", "#"],
  ["http: /tweet, select: id", "#"],
  ["http: /tweet, select: id_str", '"#"'],
  [
    "http: /tweet, select: '{a: id, b: id_str, c: to_string(id), d: reverse(all)}'",
    '{"a":#,"b":"#","c":"#","d":[-#,"#",#]}',
  ],
  ["http: /tweet, select: '[$input.n, $input.s]'", '[#,"#"]'],
  [`http: /page, select: "ids[?@ == '#']"`, "[#]"],
  ["http: /tweet, select: id, returns: ['{{@result}}']", "[#]"],
  ["each: '{{l}}', returns: '{{@item}}'", '[#,"#"]'],
  ["http: { url: /page, json: {}, paginate: { items: ids, next: next, param: after, in: json } }", "[#]"],
  ["file: { read: a.json }, select: all", '[#,"#",-#]'],
  ["file: { read: a.yaml }, select: all", '[#,"#",-#]'],
  ["handler: h", '{"l":[#,"#"],"big":#,"text":"#"}'],
])("sends what the step %s gave", async (step, expected) => {
  const files = { "a.json": spelled(TWEET), "a.yaml": spelled(TWEET) };
  const handlers = { h: ({ l, n }) => ({ l, big: BigInt(n), text: String(n) }) };
  const steps = `steps: [{ id: a, ${step} }, { http: { url: /, json: "{{@steps.a}}" } }]`;
  expect((await run(`${INPUT}, ${steps}`, ARGS, { files, handlers })).sent).toBe(expected);
});

it("writes numbers to a file and to a program", async () => {
  const { root } = await run(`${INPUT}, file: { write: a.json, content: { a: "{{n}}", b: "{{l}}" } }`, ARGS);
  expect(readFileSync(join(root, "a.json"), "utf8")).toBe(spelled('{"a":#,"b":[#,"#"]}'));
  const echo = JSON.stringify([process.execPath, "-e", "process.stdin.pipe(process.stdout)"]);
  const { text } = await run(`${INPUT}, command: { run: ${echo}, stdin: "{{l}}", as: text }`, ARGS);
  expect(text).toBe(spelled('[#,"#"]'));
});

it.each([
  ['returns: { a: "{{n}}", b: # }', '{"a":"#","b":"#"}'],
  ['returns: "{{json l}} {{l}} {{n}} {{eq n s}}"', '["#","#"] ["#","#"] # true'],
  ["http: /tweet, select: '[id, type(id)]'", '["#","string"]'],
])("keeps them text in the result of %s", async (work, expected) =>
  expect((await run(`${INPUT}, ${work}`, ARGS)).text).toBe(spelled(expected)),
);
