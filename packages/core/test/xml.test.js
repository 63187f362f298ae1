import { SEEDED, upstream } from "@mcpgen/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readPayload } from "../src/actions/read-as.js";
import { parseXml } from "../src/actions/xml.js";
import { serve } from "./serve.js";

const parse = (text) => parseXml(text, "It");
const read = async (content, as) => {
  const bytes = Buffer.from(content);
  return (await readPayload({ bytes, label: "It", decode: () => bytes.toString() }, as)).value;
};

describe("as: xml", () => {
  it.each([
    ["<a><n>007</n><n>0E68</n><e/><k> a </k></a>", { a: { n: ["007", "0E68"], e: "", k: " a " } }],
    [
      '\n<?xml version="1.0"?><!-- c --><a id="1">x<![CDATA[<&]]>&#x1F600;&lt;</a>',
      { a: { "@id": "1", "#text": "x<&😀<" } },
    ],
    ['<a xmlns="u" xmlns:p="v">\n <p:b p:c="1"/>\n</a>', { a: { b: { "@c": "1" } } }],
    ['<a xmlns:p="v"><p:link>1</p:link><link>2</link></a>', { a: { "p:link": "1", link: "2" } }],
    ['<D:a xmlns:D="DAV:" xmlns:L="DAV:"><D:b>1</D:b><L:b>2</L:b></D:a>', { a: { b: ["1", "2"] } }],
    ['<a><b xmlns="u">1</b><b xmlns="v">2</b></a>', { a: { b: ["1", "2"] } }],
    ['<a xml:lang="en" lang="x"><dc:b>1</dc:b></a>', { a: { "@xml:lang": "en", "@lang": "x", b: "1" } }],
    ['<!DOCTYPE a SYSTEM "a.dtd"><a>1</a>', { a: "1" }],
    ["<a><__proto__><b>1</b></__proto__></a>", JSON.parse('{"a":{"__proto__":{"b":"1"}}}')],
    [
      "<a>CO<sub>2</sub> in <i>E. <b>coli</b></i></a>",
      { a: { sub: "2", i: { b: "coli", "#text": "E. coli" }, "#text": "CO2 in E. coli" } },
    ],
    ['<?xml version="1.0"?><Key>a&#1;&#x1b;&#010;b</Key>', { Key: "a\x01\x1b\nb" }],
    [" \n", null],
  ])("%j", (text, expected) => expect(JSON.stringify(parse(text))).toBe(JSON.stringify(expected)));

  it.each([
    ["\n<a>\n<b></a>", "It cannot be read as XML. Line 3, column 7: unexpected close tag."],
    ["<a><b>1</b>", "unclosed tag: a."],
    ["<a/><a/>", "only one root"],
    ['{"error":1}', "it does not start with a tag"],
    [
      '<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>',
      "the entity &e; is not one of XML's own, and no DTD is read",
    ],
    ['<!DOCTYPE a [<!ENTITY e SYSTEM "other.txt">]><a b="&e;"/>', "no DTD is read"],
    ["<a>&constructor;</a>", "no DTD is read"],
    ["<a>".repeat(300), "nest deeper than 200 levels"],
    ["<a>&#0;</a>", "malformed character entity"],
  ])("refuses %j", (text, message) => expect(() => parse(text)).toThrow(message));

  it("refuses text that every level would repeat", () =>
    expect(() => parse("<a>x".repeat(190) + "y".repeat(20_000) + "</a>".repeat(190))).toThrow("many times"));

  it("reads the encoding that it declares", async () => {
    const text = '<?xml version="1.0" encoding="windows-1252"?><a>\xe9\x80</a>';
    expect(await read(Buffer.from(text, "latin1"), "xml")).toEqual({ a: "é€" });
  });

  it("reads back any data that is written as XML", () => {
    const text = fc.string({ unit: fc.constantFrom(..."a0 <>&\"']\n\r\té😀") });
    const { element } = fc.letrec((tie) => ({
      element: fc.oneof({ maxDepth: 4 }, text, tie("parent")),
      parent: fc
        .tuple(
          fc.dictionary(fc.constantFrom("@a", "@id"), text),
          fc.dictionary(
            fc.constantFrom("a", "b.c", "é", "constructor"),
            fc.oneof(tie("element"), fc.array(tie("element"), { minLength: 2, maxLength: 3 })),
            { minKeys: 1, maxKeys: 3 },
          ),
        )
        .map(([attributes, children]) => ({ ...attributes, ...children })),
    }));
    const escaped = (value) => value.replace(/[<>&"\n\r\t]/g, (mark) => `&#${mark.charCodeAt(0)};`);
    const write = (name, value) => {
      if (Array.isArray(value)) return value.map((item) => write(name, item)).join("\n");
      if (typeof value === "string") return `<${name}>${escaped(value)}</${name}>`;
      const members = Object.entries(value);
      const attributes = members.map(([key, text]) =>
        key[0] === "@" ? ` ${key.slice(1)}="${escaped(text)}"` : "",
      );
      const children = members.map(([key, child]) => (key[0] === "@" ? "" : write(key, child)));
      return `<${name}${attributes.join("")}>\n  ${children.join("\n")}</${name}>`;
    };
    fc.assert(
      fc.property(element, (root) => {
        expect(JSON.stringify(parse(write("root", root)))).toBe(JSON.stringify({ root }));
      }),
      SEEDED,
    );
  });
});

describe("a lone element is a list of one", () => {
  const ONE = "<r><e><id>ab</id><tag>xy</tag></e></r>";
  const get = (url) => ({ http: { url, as: "xml" } });

  it("in select", async () => {
    const cases = {
      "r.e[0].id": "ab",
      "r.e[-1].tag[0]": "xy",
      "r.e[1]": null,
      "r.e[*].id": ["ab"],
      "r.e[].tag[]": ["xy"],
      "r.e[:5].id": ["ab"],
      "r.e[?id == 'ab'].tag[*]": [["xy"]],
      "r.e | [0].id": "ab",
      "length(r.e)": 1,
      "length(r.e.tag)": 1,
      "r.e.tag | length(@)": 1,
      "length(r.e.tag || `[]`)": 1,
      'length(r.e.tag."#text")': 2,
      "length(upper(r.e.tag))": 2,
      "r.e.tag[*].length(@)": [2],
      "length(r.e.tag[*])": 1,
      "join(',', r.e.tag)": "xy",
      "sort_by(r.e, &id)[0].id": "ab",
      "map(&id, r.e)": ["ab"],
      "slice(r.e, `0`)[*].id": ["ab"],
      "keys(r.e)": ["id", "tag"],
      "r.e.id": "ab",
      "{made: r.e.id}[0]": null,
      "r.e[*].{t: tag} | length([0].t)": 1,
      'r.e.{t: tag, u: tag."#text", v: upper(tag)} | [length(t), length(u), length(v)]': [1, 2, 2],
      "length(merge(r.e, {n: `1`}).tag)": 1,
      'length(merge(r.e, {tag: r.e.tag."#text"}).tag)': 2,
      'let $t = r.e.tag, $u = r.e.tag."#text" in [length($t), length($u)]': [1, 2],
    };
    const select = `[${Object.keys(cases).map((text) => `(${text})`)}]`;
    const { json } = await serve(
      { tools: { t: { file: { read: "a.xml", as: "xml" }, select } } },
      { files: { "a.xml": ONE } },
    );
    expect(await json("t")).toEqual(Object.values(cases));
  });

  it("is counted as one, and a function that may mean its text says how it read it", async () => {
    const file = { read: "a.xml", as: "xml" };
    const tools = {
      counts: {
        input: { q: "string" },
        file,
        returns:
          "{{#with @result.r.e}}{{length tag}} {{tag.length}} {{length tag.[#text]}} {{length ../q}}{{/with}}",
      },
      plain: { file, select: `[slice(r.e.tag."#text", \`1\`), contains(r.e.tag[*], 'x')]` },
      selected: { file, select: "{t: r.e.tag}", returns: "{{length @result.t}}" },
      returned: {
        steps: [{ file, returns: { in: [{ t: "{{@result.r.e.tag}}", u: "{{@result.r.e.tag.[#text]}}" }] } }],
        select: "in[0].[length(t), length(u)]",
      },
      contains: { file, select: "contains(r.e.tag, 'x')" },
      slice: { file, returns: "{{slice @result.r.e.tag 1}}" },
      range: { file, select: "r.e.tag[1:]" },
      step: { steps: [{ id: "tags", file, select: "r.e.tag" }], select: "length($steps.tags)" },
      result: { file, select: "r.e.tag", returns: "{{length @result}}" },
      previous: { steps: [{ file, select: "r.e.tag" }], select: "length(@)" },
    };
    const { call } = await serve({ tools }, { files: { "a.xml": ONE } });
    const texts = async (...given) => (await call(...given)).content.map(({ text }) => text);
    expect(await texts("counts", { q: "xy" })).toEqual(["1 1 2 2"]);
    expect(await texts("plain")).toEqual(['["y",false]']);
    expect([await texts("selected"), await texts("returned")]).toEqual([["1"], ["[1,2]"]]);
    const noted = { contains: "true", slice: "y", range: "y", step: "2", result: "2", previous: "2" };
    for (const [tool, value] of Object.entries(noted))
      expect(await texts(tool)).toEqual([value, expect.stringContaining("may be a lone XML element")]);
  });

  describe("also after it is gathered into a list", () => {
    // The first entry has one tag of three characters, and the second has two.
    const files = { "a.xml": "<r><e><tag>xyz</tag></e><e><tag>abcd</tag><tag>efghi</tag></e></r>" };
    const file = { read: "a.xml", as: "xml" };

    it("by select", async () => {
      const cases = {
        "r.e[*].tag | [*].length(@)": [1, 2],
        "r.e[*].tag | length([0])": 1,
        "r.e[?tag].tag | [?length(@) == `1` && length(@) < `2`]": ["xyz"],
        "r.e[*].tag | [:1].length(@)": [1],
        "r.e[*].tag | [?@] | [*].[length(@), length(@)]": [
          [1, 1],
          [2, 2],
        ],
        "r.e[*].[tag][] | [*].length(@)": [1, 2],
        "r.e[0].* | [*].length(@)": [1],
        "r.e[0].[tag, upper(tag)] | [*].length(@)": [1, 3],
        "map(&length(@), map(&tag, r.e))": [1, 2],
        "length(min_by(r.e[*].tag, &length(@)))": 1,
        "sort_by(r.e[*].tag, &length(@))[*].length(@)": [1, 2],
        "reverse(r.e[*].tag)[*].length(@)": [2, 1],
        "slice(r.e[*].tag, `0`)[*].length(@)": [1, 2],
        "values(r.e[0])[*].length(@)": [1],
        "length(from_items(items(r.e[0])).tag)": 1,
        "zip(r.e, r.e[*].tag)[*].length([1])": [1, 2],
        "length(not_null(r.none, r.e[0].tag))": 1,
        "length(let $all = r.e[*].tag in $all[0])": 1,
        // These items are single elements, or their text.
        "r.e[*].tag[] | [*].length(@)": [3, 4, 5],
        "r.e[1].tag[?@].length(@)": [4, 5],
        'r.e[*].tag."#text" | [*].length(@)': [3],
      };
      const { call } = await serve(
        { tools: { t: { file, select: `[${Object.keys(cases).map((text) => `(${text})`)}]` } } },
        { files },
      );
      expect((await call("t")).content.map(({ text }) => JSON.parse(text))).toEqual([Object.values(cases)]);
    });

    it("by paging", async () => {
      const { url } = await upstream(() => ({ body: files["a.xml"] }));
      const http = { url, as: "xml", paginate: { items: "r.e[*].tag", next: "r.next" } };
      const { json } = await serve({ tools: { t: { http, select: "[*].length(@)" } } });
      expect(await json("t")).toEqual([1, 2]);
    });

    it("for templates and steps", async () => {
      const tags = { file, select: "r.e[*].tag" };
      const each = (step) => ({
        steps: [
          { id: "tags", ...tags },
          { each: "{{@steps.tags}}", ...step },
        ],
      });
      const tools = {
        loop: {
          ...tags,
          returns:
            "{{#each @result as |t|}}{{length this}}{{this.length}}{{#with 1}}{{length t}}{{length ..}}{{/with}} {{/each}}",
        },
        index: {
          ...tags,
          returns:
            "{{length @result.[0]}}{{length (lookup @result 0)}}{{length (default @result.[5] @result.[0])}}",
        },
        single: { ...tags, returns: "{{#each @result}}{{#each this}}{{length this}}{{/each}}{{/each}}" },
        item: each({ returns: "{{length @item}}" }),
        variable: each({ select: "length($item)" }),
        written: { steps: [{ file, returns: ["{{@result.r.e.[0].tag}}"] }], select: "length([0])" },
        results: { ...each({ returns: "{{@item}}" }), select: "length([0])" },
        twins: { file, select: 'r.e[0].[tag, tag."#text"] | length([1])' },
      };
      const { call } = await serve({ tools }, { files });
      const texts = async (name) => (await call(name)).content.map(({ text }) => text);
      const doubt = ["3", expect.stringContaining("may be a lone XML element")];
      expect(await Promise.all(Object.keys(tools).map(texts))).toEqual([
        ...["1111 2222 ", "111", "345", "[1,2]", "[1,2]", "1"].map((text) => [text]),
        doubt,
        doubt,
      ]);
    });
  });

  it("has a #text whatever else it has", async () => {
    const xml = '<r><t>a</t><t n="1">b</t><t>c<i>d</i></t><t><i>e</i></t><t n="2"/></r>';
    const file = { read: "a.xml", as: "xml" };
    const tools = {
      select: { file, select: 'r.t[*]."#text"' },
      template: { file, returns: "{{#each @result.r.t}}{{[#text]}};{{/each}}" },
    };
    const { json, text } = await serve({ tools }, { files: { "a.xml": xml } });
    expect(await json("select")).toEqual(["a", "b", "cd", "e", ""]);
    expect(await text("template")).toBe("a;b;cd;e;;");
  });

  it("in templates and each, through steps and after a cache", async () => {
    const api = await upstream(() => ({ body: ONE, headers: { "content-type": "application/xml" } }));
    const steps = [
      { id: "e", ...get(api.url), select: "r.e", cache: "1m" },
      { id: "tags", select: "tag" },
      { id: "a", each: "{{@steps.e}}", returns: "{{@item.id}}" },
      { id: "b", each: "{{@steps.tags}}", select: "$item" },
    ];
    const returns = [
      "{{#each @steps.e}}{{id}}:{{#each tag}}{{this}}{{/each}}{{/each}}",
      "{{@steps.e.[0].tag.[0]}} {{length @steps.e}} {{@steps.e.length}} {{lookup @steps.tags 0}}",
      "{{@steps.a}}",
      "{{@steps.b}}",
    ];
    const { json, text } = await serve({ tools: { t: { steps, returns }, auto: { http: api.url } } });
    for (const _ of [1, 2]) expect(await json("t")).toEqual(["ab:xy", "xy 1 1 xy", ["ab"], ["xy"]]);
    expect(api.requests).toHaveLength(1);
    expect(await text("auto")).toBe(ONE);
  });
});

it("finds a name with the prefix that it was written with, whether or not it clashes", async () => {
  const xml = '<r><e><t>a</t><m:t>b</m:t></e><e x:id="1"><m:t>c</m:t></e><e><t>d</t></e></r>';
  const file = { read: "a.xml", as: "xml" };
  const tools = {
    select: { file, select: 'r.e[*].["m:t", "@x:id"]' },
    template: { file, returns: "{{#each @result.r.e}}{{[m:t]}};{{/each}}" },
  };
  const { text } = await serve({ tools }, { files: { "a.xml": xml } });
  expect(await text("select")).toBe('[["b",null],["c","1"],[null,null]]');
  expect(await text("template")).toBe("b;c;;");
});

it.each([
  [{ select: "a.@id" }, "A key such as @id goes in double quotes"],
  [{ select: "a.#text" }, "A key such as #text goes in double quotes"],
  [{ returns: "{{@result.a.#text}}" }, "square brackets: .[#text]"],
  [{ returns: '{{split @result.a ","}}' }, 'JMESPath has it, so compute the value in a "select"'],
  [{ select: "base64(a)" }, 'Templates have it, so compute the value in a "returns"'],
])("says how to write %j", (shaping, fix) =>
  expect(
    serve({ tools: { t: { http: { url: "http://127.0.0.1/", as: "xml" }, ...shaping } } }),
  ).rejects.toThrow(fix),
);

it("pages through XML whose last page holds one item", async () => {
  const pages = {
    undefined: "<r><e><id>1</id></e><e><id>2</id></e><next>b</next></r>",
    b: "<r><e><id>3</id></e></r>",
  };
  const api = await upstream(({ query }) => ({ body: pages[query.after] }));
  const http = { url: api.url, as: "xml", paginate: { items: "r.e", next: "r.next", param: "after" } };
  const { json } = await serve({ tools: { t: { http, select: "[].id" } } });
  expect(await json("t")).toEqual(["1", "2", "3"]);
});

describe("as: ndjson", () => {
  it("gives a list, whatever the line ends", async () => {
    expect(await read('{"a":"\u2028"}\r\n\r\n 2\n[2033735037361704962]', "ndjson")).toEqual([
      { a: "\u2028" },
      2,
      ["2033735037361704962"],
    ]);
    expect(await read("", "ndjson")).toEqual([]);
  });

  it("names the line that is broken", () =>
    expect(read('{"a":1}\n\n{"a":', "ndjson")).rejects.toThrow("line 3 is not one JSON value"));

  it("reads a program's output", async () => {
    const command = { run: [process.execPath, "-e", "console.log('1\\n2')"], as: "ndjson" };
    expect(await (await serve({ tools: { t: { command } } })).json("t")).toEqual([1, 2]);
  });
});
