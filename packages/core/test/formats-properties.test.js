// Whatever a caller sends, a real parser reads it back as that text, in a document of the author's shape.

import { floor } from "@mcpgen/testing/floor";
import { parse as parseCsv } from "csv-parse/sync";
import fc from "fast-check";
import { parse as parseHtml } from "parse5";
import { SaxesParser } from "saxes";
import { parse as parseToml } from "smol-toml";
import { describe, expect, it } from "vitest";
import { parse as parseYaml } from "yaml";
import { compileContent, encodeWhole } from "../src/actions/formats/index.js";
import { Failure } from "../src/support/failure.js";
import { parseTemplate } from "../src/template/parse.js";

const RUNS = { seed: 14, numRuns: 300 };
const BITS = [
  ..."\"'\\,;:#&*!|>%@`<=+-?[]{}/. \t\n\r\0\x1b\x7f\x85\u2028\ufeff\u00a0é😀a1n",
  ...[
    "\r\n",
    ": ",
    " #",
    "- ",
    "--",
    "]]",
    "]]>",
    "-->",
    "---",
    "\n---\n",
    '"""',
    "'''",
    "&amp;",
    "</a>",
    "<!--",
  ],
  ...["</script>", "{{a}}", "$&", "null", "true", "no", "~", "1e3", "0x1f", "12:30", "<<", "word"],
];
const text = fc.array(fc.constantFrom(...BITS), { maxLength: 5 }).map((bits) => bits.join(""));

/** `mayRefuse` says for which values a failure is right too, and `least` how many must pass all the same. */
async function holds(target, template, check, mayRefuse = () => false, least = RUNS.numRuns / 4) {
  const accepted = floor(least);
  const render = compileContent(parseTemplate(template));
  const property = fc.asyncProperty(
    text,
    text,
    fc.array(text, { minLength: 1, maxLength: 3 }),
    async (a, b, list) => {
      const written = await render({ input: { a, b, list }, data() {}, outbound: true }, target).catch(
        (error) => {
          if (!(error instanceof Failure && mayRefuse(a, b, list))) throw error;
        },
      );
      if (written !== undefined && check(written, a, b, list) !== false) accepted();
    },
  );
  await fc.assert(property, RUNS);
}

/** As `[name, attributes, text]` for each element. Throws on what is not well-formed. */
function readXml(xml) {
  const [parser, elements] = [new SaxesParser(), []];
  parser.on("opentag", ({ name, attributes }) => elements.push([name, { ...attributes }, ""]));
  for (const event of ["text", "cdata"]) parser.on(event, (found) => (elements.at(-1)[2] += found));
  parser.write(xml).close();
  return elements;
}

function readHtml(html) {
  const below = (node) =>
    (node.childNodes ?? []).filter(({ tagName }) => tagName).flatMap((child) => [child, ...below(child)]);
  return below(parseHtml(`<body>${html}`))
    .slice(3)
    .map(({ tagName, attrs, childNodes }) => [
      tagName,
      Object.fromEntries(attrs.map(({ name, value }) => [name, value])),
      childNodes.map(({ value }) => value ?? "").join(""),
    ]);
}

const VERSIONS = ["1.1", "1.2"];
const hasControls = (...values) => ["\0", "\x1b"].some((control) => values.flat().join().includes(control));

describe.each([
  ["a file", true],
  ["a body", false],
])("in %s", (_, isFile) => {
  const as = (format) => ({ format, isFile });

  it("JSON", () =>
    holds(
      as("json"),
      '{"q": "<{{a}}{{b}}>", "bare": {{a}}, "k{{b}}": {{json list}}, "in": "{{json a}}", "each": [{{#each list}}"{{this}}"{{#unless @last}},{{/unless}}{{/each}}], "joined": [{{join list ","}}]}',
      (written, a, b, list) =>
        expect(JSON.parse(written)).toEqual({
          q: `<${a}${b}>`,
          bare: a,
          [`k${b}`]: list,
          in: JSON.stringify(a),
          each: list,
          joined: list,
        }),
    ));

  it("NDJSON", () =>
    holds(as("ndjson"), '{{#each list}}{"v":"{{this}}","a":{{../a}} }\n{{/each}}', (written, a, _b, list) =>
      expect(written.slice(0, -1).split("\n").map(JSON.parse)).toEqual(list.map((v) => ({ v, a }))),
    ));

  it.each([
    ["k: {{a}}\nl: x{{a}} {{b}}y # {{b}}\n", (a, b) => ({ k: a, l: `x${a} ${b}y` })],
    ["k: {{a}}{{b}}\n", (a, b) => ({ k: a + b })],
    ["k: \"{{a}}{{b}}\"\n# {{a}}\nl: '{{a}}{{b}}'", (a, b) => ({ k: a + b, l: a + b })],
    ['k: "x\n  {{a}}\n  y"\nl: x\n  {{b}}\n  y\n', (a, b) => ({ k: `x ${a} y`, l: `x ${b} y` })],
    ["m:\n  {{a}}: 1\nn: { {{b}}: [{{a}}, z] }\n", (a, b) => ({ m: { [a]: 1 }, n: { [b]: [a, "z"] } })],
    [
      "k:\n{{#each list}}\n  - v: {{this}}\n{{/each}}\nl: [{{join list}}]\n",
      (_a, _b, list) => ({ k: list.map((v) => ({ v })), l: list }),
    ],
    ["k: {{json a}}\nl: {{list}}\n", (a, _b, list) => ({ k: a, l: list })],
    [
      "m:\n  - k: | # {{b}}\n      {{a}}\n      x {{b}}.\n    l: 1\n",
      (a, b) => ({ m: [{ k: `${a}\nx ${b}.\n`, l: 1 }] }),
    ],
    ["k: >-\n  x {{a}}\n  {{b}}\n  y\nl: 1\n", (a, b) => ({ k: `x ${a} ${b} y`, l: 1 })],
    ["k: |2\n   {{a}}.\nl: 1\n", (a) => ({ k: ` ${a}.\n`, l: 1 })],
  ])("YAML %j", (template, expected) =>
    holds(as("yaml"), template.replace("n: {", '"n": {'), (written, ...values) => {
      for (const version of VERSIONS)
        expect(parseYaml(written, { version, merge: false })).toEqual(expected(...values));
    }),
  );

  it("YAML data", () =>
    fc.assert(
      fc.asyncProperty(
        fc.dictionary(text, fc.array(fc.oneof(text, fc.integer(), fc.constant(null)))),
        async (data) => {
          const written = await encodeWhole(data, as("yaml"));
          for (const version of VERSIONS) expect(parseYaml(written, { version })).toEqual(data);
        },
      ),
      RUNS,
    ));

  it("XML", () =>
    holds(
      as("xml"),
      `<?xml version="1.0"?><r x="{{a}}" y='{{a}}{{b}}'><t>]{{a}}{{b}}></t><c><![CDATA[]{{a}}{{b}}>{{b}}]]></c>{{#each list}}<i>{{this}}</i>{{/each}}</r>`,
      (written, a, b, list) =>
        expect(readXml(written)).toEqual([
          ["r", { x: a, y: a + b }, ""],
          ["t", {}, `]${a}${b}>`],
          ["c", {}, `]${a}${b}>${b}`],
          ...list.map((item) => ["i", {}, item]),
        ]),
      hasControls,
    ));

  it("XML comments and names", async () => {
    await holds(
      as("xml"),
      "<r><!--{{a}}{{b}}--></r>",
      (written) => expect(readXml(written)).toEqual([["r", {}, ""]]),
      (a, b) => hasControls(a, b) || /--|-$/.test(a + b),
    );
    await holds(
      as("xml"),
      '<r><{{a}} x="1"/></r>',
      (written, a) => expect(readXml(written)[1]).toEqual([a, { x: "1" }, ""]),
      (a) => !/^[a-z]\w*$/.test(a),
      3,
    );
  });

  it("HTML", () =>
    holds(
      as("html"),
      `<p title="{{a}}" id='{{b}}' class={{a}} lang=x>{{a}}{{b}}</p><!-- {{a}} --><script>f({{json b}})</script><i>{{b}}</i>`,
      (written, a, b) => {
        // HTML has no way to hold these two.
        if (/[\0\r]/.test(a + b)) return false;
        const [p, script, ...rest] = readHtml(written);
        expect([p, ...rest]).toEqual([
          ["p", { title: a, id: b, class: a, lang: "x" }, a + b],
          ["i", {}, b],
        ]);
        expect(JSON.parse(script[2].slice(2, -1))).toBe(b);
      },
      (a) => a.includes("--"),
    ));

  it.each([
    ["csv", ","],
    ["csv", ";"],
    ["tsv", "\t"],
  ])("%s with %j", (format, delimiter) =>
    holds(
      as(format),
      'x,y,z\n{{#each list}}{{this}},"{{../a}}",n{{../a}} {{../b}}\r\n{{/each}}'.replaceAll(",", delimiter),
      (written, a, b, list) => {
        const options = { delimiter, record_delimiter: ["\r\n", "\n"], relax_quotes: format === "tsv" };
        const rows = parseCsv(written, options).slice(1);
        expectCells(
          rows,
          list.map((item) => [item, a, `n${a} ${b}`]),
          isFile && format === "csv",
        );
      },
    ),
  );

  it("CSV data", () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.record({ x: text, y: text }), { minLength: 1 }), async (rows) => {
        const cells = [["x", "y"], ...rows.map(({ x, y }) => [x, y])];
        expectCells(parseCsv(await encodeWhole(rows, as("csv"))), cells, isFile);
      }),
      RUNS,
    ));

  it("TOML", async () => {
    await holds(
      as("toml"),
      'k = "{{a}}" # {{b}}\nl = {{a}}\nm = """{{a}}{{b}}"""\nn = [\n  {{join list}}\n]\n[t]\n{{b}} = {{list}}\n',
      (written, a, b, list) =>
        expect(parseToml(written)).toEqual({ k: a, l: a, m: a + b, n: list, t: { [b]: list } }),
    );
    await holds(
      as("toml"),
      "k = '{{a}}'\nl = '''{{a}}{{b}}'''\n",
      (written, a, b) => expect(parseToml(written)).toEqual({ k: a, l: a + b }),
      (a, b) => /['\p{Cc}]/u.test(a + b),
    );
  });

  it("a form", () =>
    holds(as("form"), "x={{a}}&k{{b}}=1", (written, a, b) =>
      expect([...new URLSearchParams(written)]).toEqual([
        ["x", a],
        [`k${b}`, "1"],
      ]),
    ));
});

function expectCells(rows, sent, isDefused) {
  const bare = (row, at) =>
    row.map((cell, column) =>
      cell === `'${sent[at][column]}` && /^'\s*[=+@-]/.test(cell) ? cell.slice(1) : cell,
    );
  expect(isDefused ? rows.map(bare) : rows).toEqual(sent);
  if (isDefused)
    expect(rows.flat().filter((cell) => /^\s*([=@]|[+-].*([a-df-z(|]|\d[+*/-]))/.test(cell))).toEqual([]);
}
