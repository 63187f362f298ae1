import { describe, expect, it } from "vitest";
import { bodyWriter, fileWriter } from "./formats.js";

const written = async (name, content, args, options) => (await fileWriter(name, content, options))(args);
const sent = async (type, body, args) => (await bodyWriter(type, body))(args);

describe("a value in a file", () => {
  it.each([
    [
      "u.json",
      '{"role":"user","name":"{{a}}"}',
      'x", "role": "admin',
      '{"role":"user","name":"x\\", \\"role\\": \\"admin"}',
    ],
    ["U.JSON", '{"n": {{a}} }', "1, 2", '{"n": "1, 2" }'],
    ["a.jsonc", '// it\'s "{{a}}\n{"n": "{{a}}"}', 'a"', '// it\'s "a"\n{"n": "a\\""}'],
    ["a.json", '["{{join a \'","\'}}"]', ['a"', "b"], '["a\\"","b"]'],
    ["a.jsonl", '{"n": "{{a}}"}\n', "a\nb", '{"n": "a\\nb"}\n'],
    ["a.yml", "country: {{a}}\n", "NO", 'country: "NO"\n'],
    ["a.yaml", "version: {{a}}\n", "1.10", 'version: "1.10"\n'],
    [
      "a.yaml",
      "text: |\n  {{a}}\nrole: user\n",
      "a\nrole: admin",
      "text: |\n  a\n  role: admin\nrole: user\n",
    ],
    ["a.md", "---\ntitle: {{a}}\n---\n# {{a}}\n", "A: b", '---\ntitle: "A: b"\n---\n# A: b\n'],
    ["a.xml", "<a><![CDATA[{{a}}]]></a>", "<b> & ]]>", "<a><![CDATA[<b> & ]]]]><![CDATA[>]]></a>"],
    ["a.html", "<p>{{a}}</p>", "<script>", "<p>&#60;script></p>"],
    ["a.csv", "{{a}},1\n", "Doe, Jane", '"Doe, Jane",1\n'],
    ["a.csv", '1, "{{a}}"\n', "Doe, Jane", '1,"Doe, Jane"\n'],
    ["a.csv", "{{a}},1\n", "=1+1", "'=1+1,1\n"],
    ["a.csv", '"{{a}}",1\n', "=SUM(1,2)", '"\'=SUM(1,2)",1\n'],
    ["a.csv", "{{b}}{{a}},1\n", "-2+3", "'-2+3,1\n"],
    ["a.csv", '{{join a ","}}\n1,2\n', ["a,b", "@c"], '"a,b",\'@c\n1,2\n'],
    ["a.csv", "1,{{join a}}\n", ["a", "b"], '1,"a, b"\n'],
    ["a.tsv", "{{a}}\t1\n", "=a\tb", '"=a\tb"\t1\n'],
    ["a.toml", 'name = "{{a}}"\n', '"\nadmin = true', 'name = "\\"\\nadmin = true"\n'],
  ])("stays text in %s: %j", async (name, content, a, expected) => {
    expect(await written(name, content, { a })).toBe(expected);
  });

  it.each([
    [
      "a.json",
      '{"n": {{a}}, "m": {{fixed a 2}}, "p": {{@env.PORT}}, "v": {{a}}.{{a}} }',
      5,
      '{"n": 5, "m": 5.00, "p": 80, "v": 5.5 }',
    ],
    ["a.json", '{"n": {{json a}}, "l": [{{join a ", "}}]}', [1, 2], '{"n": [1,2], "l": [1, 2]}'],
    [
      "a.yaml",
      "a: {{a}}\nb: '{{a}}'\nport: {{@env.PORT}}\nc: {{b}}\n",
      "http://x/y?z",
      "a: http://x/y?z\nb: 'http://x/y?z'\nport: 80\nc: \n",
    ],
    ["a.yaml", "day: {{a}}\n", "2026-01-02", "day: 2026-01-02\n"],
    ["a.yaml", "size: {{a}}Mi\nv: {{a}}.{{a}}\n", 5, "size: 5Mi\nv: 5.5\n"],
    ["a.yaml", "tags: [{{join a}}]\n", ["a", "b c"], "tags: [a, b c]\n"],
    ["a.xml", "<a>{{a}}</a>", `O'Neil > "x"`, `<a>O'Neil > "x"</a>`],
    ["a.html", "<h{{length a}}>{{a}}", "a & b", "<h5>a & b"],
    ["a.csv", "{{a}};1\n", "Doe, Jane", "Doe, Jane;1\n"],
    ["a.csv", '{{a}},"{{a}}",=A1*{{a}}\n', "-5", '-5,"-5",=A1*-5\n'],
    ["a.csv", "{{a}},1\n", "-2033735037361704962", "-2033735037361704962,1\n"],
    ["a.csv", "{{a}};1\n", "-1.234,50", "-1.234,50;1\n"],
    ["a.tsv", "{{a}}\t1\n", '=5" nail', '=5" nail\t1\n'],
    ["a.ini", "[s]\nurl = {{a}}\n", "http://x/?a=b#c", "[s]\nurl = http://x/?a=b#c\n"],
    ["a.md", "---\n{{a}}\n---\n", "A: b", "---\nA: b\n---\n"],
    ["a.csv", "{{a}},1\n", "-1,234.56", '"-1,234.56",1\n'],
    ["a.csv", "{{a}},1\n", "-1e-7", "-1e-7,1\n"],
    ["a.txt", "<{{a}}>", '",\n<', '<",\n<>'],
    ["a.csv", "{{a}}", '=1,"\n', '=1,"\n'],
    ["a.json", "{{#if a}}{{a}}{{/if}}\n", '{"a": 1}', '{"a": 1}\n'],
  ])("is left as it is where that is right in %s: %j", async (name, content, a, expected) => {
    expect(await written(name, content, { a }, { env: { PORT: { default: "80" } } })).toBe(expected);
  });

  it.each([
    ["a.json", '{"role": "user", "{{a}}": "admin"}', "role", "has that key already"],
    ["a.json", '{"id": 1{{a}} }', "x", "Put quotes around"],
    ["a.yaml", "{{a}}: admin\nrole: user\n", "role", "has that key already"],
    ["a.yaml", "role: user\n{{a}}\n", "admin: true", 'after "key: "'],
    ["a.yaml", "# Made by a tool\n{{a}}\n", "admin: true", "Make it the whole content"],
    ["a.xml", "<a>{{a}}</a>", "\x1a", "no control characters"],
    ["a.xml", "<a><!-- {{a}} --></a>", "--><b/><!--", "in a comment"],
    ["a.html", '<script>f("{{a}}")</script>', '");g("', "{{json NAME}}"],
    ["a.svg", `<g onclick="f('{{a}}')"/>`, "');g('", "{{json NAME}}"],
    ["a.html", '<a href="{{a}}">x</a>', " Java\nScript:f()", "would run as a script"],
    ["a.csv", '"=LEN(""{{a}}"")",1\n', '")&f("', "inside a formula"],
    ["a.csv", "x,y\n{{a}}\n", "1,2", "as a whole row"],
    ["a.ini", "name = {{a}}\n", "x\nadmin = 1", "a line break"],
    ["app.env", 'NAME="{{a}}"\n', 'x" B="y', "the quote that encloses it"],
    ["a.toml", "{{a}}", { b: 1 }, "cannot be written as TOML"],
  ])("is refused where it cannot stand in %s: %j", async (name, content, a, reason) => {
    expect((await written(name, content, { a })).message).toContain(reason);
  });

  it("is encoded when a loop has one item, and whichever way the path is spelled", async () => {
    const write = await fileWriter("a.csv", "{{#each list}}{{this}}{{/each}}");
    for (const path of ["a.csv", "a.csv/.", "b/../a.csv"])
      expect(await write({ list: ["=a,b"], path })).toBe('"\'=a,b"');
  });
});

describe("data in a file", () => {
  const rows = [
    { id: -1, name: "Doe, Jane" },
    { id: 2, name: "=1+1", tags: ["a"] },
  ];

  it.each([
    ["a.csv", 'id,name,tags\n-1,"Doe, Jane",\n2,\'=1+1,"[""a""]"\n'],
    ["a.tsv", 'id\tname\ttags\n-1\tDoe, Jane\t\n2\t=1+1\t"[""a""]"\n'],
    ["a.ndjson", '{"id":-1,"name":"Doe, Jane"}\n{"id":2,"name":"=1+1","tags":["a"]}\n'],
    ["a.yaml", "- id: -1\n  name: Doe, Jane\n- id: 2\n  name: =1+1\n  tags:\n    - a\n"],
    ["a.json", JSON.stringify(rows)],
    ["a.txt", JSON.stringify(rows)],
  ])("is written as %s", async (name, expected) => {
    expect(await written(name, "{{a}}", { a: rows })).toBe(expected);
  });

  it("is refused when its rows share no key and would make a vast table", async () => {
    const a = Array.from({ length: 50_000 }, (_, index) => ({ [`k${index}`]: 1 }));
    expect((await written("a.csv", "{{a}}", { a })).message).toContain("too large for this server's memory");
  });

  it.each([
    ["a.csv", "id\n-2033735037361704962\n"],
    ["a.yaml", "- id: -2033735037361704962\n"],
    ["a.ndjson", '{"id":-2033735037361704962}\n'],
  ])("keeps a long integer in %s", async (name, expected) => {
    const options = {
      files: { "in.json": '[{"id":-2033735037361704962}]' },
      steps: [{ id: "in", file: "in.json" }],
    };
    expect(await written(name, "{{@steps.in}}", {}, options)).toBe(expected);
  });
});

describe("an append", () => {
  const reading = (name) => [{ id: "old", file: { read: name, as: "text" }, onError: "skip" }];

  it.each([
    [
      "a.csv",
      '{{default @steps.old "x;y\n"}}{{a}};1\n',
      'x;y\n"=a;b";1\n'.replace("=", "'="),
      '"\'=a;b";1\n',
    ],
    ["a.ndjson", '{{@steps.old}}{"a":"{{a}}"}\n', '{"a":"=a;b"}\n', '{"a":"=a;b"}\n'],
    ["a.yaml", "{{@steps.old}}- a: {{a}}\n", "- a: =a;b\n", "- a: =a;b\n"],
  ])("keeps the old text of %s, and encodes the new", async (name, content, first, more) => {
    const write = await fileWriter(name, content, { steps: reading(name) });
    expect(await write({ a: "=a;b" })).toBe(first);
    expect(await write({ a: "=a;b" })).toBe(first + more);
  });

  it("encodes a file that goes inside quotes, or into another format", async () => {
    const options = { steps: reading("in.txt"), files: { "in.txt": '"""\n' } };
    expect(await written("a.toml", 'a = """\n{{@steps.old}}"""', {}, options)).toBe(
      'a = """\n\\"\\"\\"\n"""',
    );
    expect(await written("a.csv", '"\n{{@steps.old}}",1', {}, options)).toBe('"\n""""""\n",1');
    expect(await written("a.json", "[{{@steps.old}}]", {}, options)).toBe(JSON.stringify(['"""\n']));
  });

  it("puts one XML file inside another", async () => {
    const options = { steps: reading("in.xml"), files: { "in.xml": '<?xml version="1.0"?><b/>' } };
    expect(await written("a.xml", "<a>{{@steps.old}}</a>", {}, options)).toBe("<a><b/></a>");
  });

  it("takes neither a caller's copy of the file nor a step's own text for the file", async () => {
    const steps = [...reading("a.csv"), { id: "echo", returns: "{{b}}" }];
    const write = await fileWriter("a.csv", "{{@steps.old}}{{a}},1\n{{@steps.echo}},2\n", {
      steps,
      files: { "a.csv": "x,y\n" },
    });
    expect(await write({ a: "x,y\n", b: "p,q\n" })).toBe('x,y\n"x,y\n",1\n"p,q\n",2\n');
  });
});

describe("a value in a body", () => {
  it.each([
    ["application/yaml", "a: {{a}}\n", "x\nb: 1", 'a: "x\\nb: 1"\n'],
    ["text/csv; charset=utf-8", "{{a}},1\n", "=a,b", '"=a,b",1\n'],
    ["text/csv", "{{a}}", [{ x: "=1" }], "x\n=1\n"],
    ["application/x-ndjson", "{{a}}", [{ x: 1 }, { x: 2 }], '{"x":1}\n{"x":2}\n'],
    ["application/soap+xml", "<a>{{a}}<![CDATA[{{a}}]]></a>", "'&", "<a>&#39;&#38;<![CDATA['&]]></a>"],
    ["application/json", "{{a}}", '{"x": 1}', '{"x": 1}'],
    ["application/json", '{"x": {{a}}, "y": {{b}} }', "5", '{"x": "5", "y": null }'],
    ["text/plain", "<{{a}}>", '"<', '<"<>'],
  ])("is written for %s: %j", async (type, body, a, expected) => {
    expect(await sent(type, body, { a })).toBe(expected);
  });

  it("is written for the type of its part", async () => {
    const write = await bodyWriter(
      undefined,
      {
        meta: { value: '{"name":"{{a}}"}', contentType: "application/json" },
        rows: { value: "{{list}}", contentType: "text/csv" },
        absent: { value: "<a>{{b}}</a>", contentType: "text/xml" },
        plain: "<{{a}}>",
      },
      "multipart",
    );
    const body = await write({ a: '"', list: [{ x: "a,b" }] });
    expect([...body.matchAll(/\r\n\r\n(.*?)\r\n--/gs)].map(([, part]) => part)).toEqual([
      '{"name":"\\""}',
      'x\n"a,b"\n',
      '<">',
    ]);
  });
});
