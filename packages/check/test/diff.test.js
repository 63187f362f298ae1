import { SchemaValidator } from "@mcpgen/core/languages";
import { readManifest } from "@mcpgen/core/manifest";
import { folder, SEEDED } from "@mcpgen/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { diffManifests } from "../src/diff/diff.js";
import { compareSchemas } from "../src/diff/schema/compare.js";
import { gradeSchemas } from "../src/diff/schema/grade.js";

function diff(before, after) {
  const [old, now] = [before, after].map((data) => {
    const { manifest, diagnostics } = readManifest(folder({ "manifest.yaml": { name: "t", ...data } }));
    expect(diagnostics).toEqual([]);
    return manifest;
  });
  return diffManifests(old, now).map(({ grade, subject, message }) => `${grade} ${subject}: ${message}`);
}

const string = { type: "string" };
const object = (properties, required) => ({ type: "object", properties, ...(required && { required }) });
const gradesOf = (before, after, side) =>
  [...new Set(gradeSchemas(before, after, side).map(({ grade }) => grade))].sort().join();
/** The grades as an input and as an output, there and back. */
const fourWays = (a, b) => [
  gradesOf(a, b, "input"),
  gradesOf(a, b, "output"),
  gradesOf(b, a, "input"),
  gradesOf(b, a, "output"),
];
const nest = (schema) => object({ a: { type: "array", items: object({ b: schema }) } });

describe("schemas", () => {
  const tagged = (tag, value) => object({ kind: { const: tag }, value }, ["kind"]);
  it.each([
    [{ type: "number" }, { type: "integer" }],
    [{ type: ["string", "null"] }, string],
    [{}, string],
    [string, { ...string, enum: ["a"] }],
    [{ enum: ["a", "b"] }, { const: "a" }],
    [string, { ...string, maxLength: 5 }],
    [{ minimum: 0 }, { exclusiveMinimum: 0 }],
    [{ maximum: -1 }, { maximum: -2 }],
    [{ multipleOf: 2 }, { multipleOf: 4 }],
    [string, { ...string, pattern: "^a" }],
    [string, { ...string, format: "date" }],
    [{ type: "array" }, { type: "array", uniqueItems: true }],
    [{ prefixItems: [{ type: "number" }] }, { prefixItems: [{ type: "integer" }] }],
    [object({ x: string }), object({ x: string }, ["x"])],
    [object({}), { ...object({}), additionalProperties: false }],
    [{ anyOf: [string, { type: "null" }] }, string],
    [{ anyOf: [{ type: "number" }, string] }, { anyOf: [{ ...string, minLength: 1 }, { type: "number" }] }],
    [
      { oneOf: [tagged("a", string), tagged("b", {})] },
      { oneOf: [tagged("b", string), tagged("a", string)] },
    ],
    [string, { allOf: [string, { minLength: 1 }] }],
    [string, { ...string, not: { const: "a" } }],
  ])("%j to %j narrows", (wide, narrow) => {
    expect(fourWays(nest(wide), nest(narrow))).toEqual(["breaking", "safe", "safe", "breaking"]);
  });

  it.each([
    [string, { type: "number" }],
    [{ pattern: "^a" }, { pattern: "^b" }],
    [{ not: { const: 1 } }, { not: { const: 2 } }],
    [{}, { patternProperties: { "^a": string } }],
    [{}, { madeUp: 1 }],
  ])("%j to %j breaks both ways", (a, b) => {
    expect(fourWays(nest(a), nest(b))).toEqual(["breaking", "breaking", "breaking", "breaking"]);
  });

  it.each([
    [{ enum: ["a", "b"] }, { enum: ["b", "a"] }],
    [{ const: "a" }, { type: "string", enum: ["a", 1] }],
    [{ type: ["string", "null"] }, { anyOf: [{ type: "null" }, string] }],
    [{ ...string, minLength: 0 }, string],
    [
      { allOf: [object({ x: string }), object({ y: string }, ["y"])] },
      object({ y: string, x: string }, ["y"]),
    ],
  ])("%j is %j", (a, b) => {
    expect(compareSchemas(nest(a), nest(b))).toEqual([]);
  });

  it("takes widening one form of an overlapping oneOf for breaking", () => {
    const forms = (most) => ({
      oneOf: [
        { type: "integer", maximum: most },
        { type: "integer", minimum: 5 },
      ],
    });
    expect(gradesOf(forms(4), forms(5), "input")).toContain("breaking");
  });

  it("follows references, also round a cycle and under not, whatever their names", () => {
    const tree = (name, label) => ({
      ...object({ root: { $ref: `#/$defs/${name}` } }),
      $defs: { [name]: object({ children: { type: "array", items: { $ref: `#/$defs/${name}` } }, label }) },
    });
    expect(compareSchemas(tree("node", string), tree("renamed", string))).toEqual([]);
    expect(gradeSchemas(tree("node", string), tree("node", { ...string, maxLength: 9 }), "input")).toEqual([
      { grade: "breaking", message: 'Input "root.label" changed its maxLength from none to 9.' },
    ]);
    expect(
      compareSchemas(object({ a: string }), {
        ...object({ a: { $ref: "#/$defs/s" } }),
        $defs: { s: string },
      }),
    ).toEqual([]);
    const banned = (value) => ({
      ...object({ a: { not: { $ref: "#/$defs/x" } } }),
      $defs: { x: { const: value } },
    });
    expect(gradesOf(banned(1), banned(2), "input")).toBe("breaking");
  });

  it("agrees with the validator whenever it says that a schema only widened or only narrowed", () => {
    const leaf = fc.constantFrom(0, 1, 2.5, 4, "", "a", "bb", null, true);
    const value = fc.oneof(
      leaf,
      fc.array(leaf, { maxLength: 2 }),
      fc.record({ p: leaf }, { requiredKeys: [] }),
    );
    const { schema } = fc.letrec((tie) => {
      const inner = fc.oneof(
        { maxDepth: 2, depthIdentifier: "schema" },
        fc.constantFrom({}, string, { type: "integer" }),
        tie("schema"),
      );
      const list = fc.array(inner, { minLength: 1, maxLength: 2 });
      const keyword = fc.oneof(
        ...Object.entries({
          type: fc.constantFrom("string", "number", "integer", "array", "object", ["string", "null"]),
          enum: fc.uniqueArray(leaf, { minLength: 1 }),
          minimum: fc.nat(3),
          exclusiveMaximum: fc.nat(3),
          maxLength: fc.nat(2),
          minItems: fc.nat(2),
          required: fc.constant(["p"]),
          properties: fc.record({ p: inner }),
          items: inner,
          not: inner,
          anyOf: list,
          oneOf: list,
          allOf: list,
        }).map(([key, arbitrary]) => fc.tuple(fc.constant(key), arbitrary)),
      );
      return { schema: fc.array(keyword, { maxLength: 3 }).map(Object.fromEntries) };
    });
    let judged = 0;
    fc.assert(
      fc.property(schema, schema, fc.array(value, { minLength: 30, maxLength: 30 }), (base, edit, values) => {
        const [a, b, ...samples] = JSON.parse(JSON.stringify([base, { ...base, ...edit }, ...values]));
        for (const [before, after] of [
          [a, b],
          [b, a],
        ]) {
          const effects = compareSchemas(before, after).map(({ effect }) => effect);
          const [old, now] = [new SchemaValidator(before), new SchemaValidator(after)];
          for (const [only, inner, outer] of [
            ["wider", old, now],
            ["narrower", now, old],
          ]) {
            if (effects.some((effect) => effect !== only)) continue;
            judged += 1;
            expect(samples.filter((sample) => inner.accepts(sample) && !outer.accepts(sample))).toEqual([]);
          }
        }
      }),
      { ...SEEDED, numRuns: 1000 },
    );
    expect(judged).toBeGreaterThan(500);
  });
});

describe("a shared definition that widens", () => {
  const shared = { $ref: "#/$defs/shared" };
  const version = (later, definition) => ({
    ...object({ first: shared, later }),
    $defs: { shared: definition },
  });
  it.each([
    [{ not: shared }, "b"],
    [{ not: object({ x: { $ref: "#" } }) }, { x: { first: "b" } }],
    [{ oneOf: [object({ x: shared }), object({ x: { const: "b" } })] }, { x: "b" }],
  ])("breaks %j, although its first use is safe", (later, value) => {
    const [before, after] = [["a"], ["a", "b"]].map((choices) => version(later, { enum: choices }));
    expect([before, after].map((schema) => new SchemaValidator(schema).accepts({ later: value }))).toEqual([
      true,
      false,
    ]);
    expect(gradesOf(before, after, "input")).toBe("breaking,safe");
    expect(gradesOf(before, version(later, { enum: ["a"], title: "A" }), "input")).toBe("wording");
  });
});

describe("manifests", () => {
  const tool = (spec) => ({ tools: { a: { description: "A", returns: "a", ...spec } } });
  const resource = (spec) => ({ resources: { r: { uri: "r://{id}", returns: "r", ...spec } } });
  const get = { http: "https://example.com", returns: undefined };
  const tokens = (...names) => ({
    server: { auth: { tokens: names.map((id) => ({ id, token: `token-of-${id}-0123456789` })) } },
  });
  it.each([
    [tool(), tool(), []],
    [tool(), { ...tool(), tests: [{ tool: "a" }] }, []],
    [
      tool({ input: { x: "string" } }),
      tool({ inputSchema: { ...object({ x: string }, ["x"]), additionalProperties: false } }),
      [],
    ],
    [tool(), {}, ['breaking tool "a": It was removed.']],
    [{}, tool(), ['safe tool "a": It was added.']],
    [tool(), { tools: { b: tool().tools.a } }, ['breaking tool "a": It was renamed to "b".']],
    [tool(), tool({ description: "B" }), ['wording tool "a": The description changed.']],
    [tool(), tool({ input: { x: "string" } }), ['breaking tool "a": Input "x" is new, and required.']],
    [
      tool(),
      tool({ input: { x: { ...string, default: "" } } }),
      ['safe tool "a": Input "x" is new, and optional.'],
    ],
    [tool({ input: { x: { optional: true } } }), tool(), ['breaking tool "a": Input "x" was removed.']],
    [
      tool({ input: { x: { default: 1 } } }),
      tool({ input: { x: {} } }),
      ['breaking tool "a": Input "x" is now required.'],
    ],
    [
      tool({ input: { x: { default: 1 } } }),
      tool({ input: { x: { default: 2 } } }),
      ['breaking tool "a": Input "x" changed its default from 1 to 2.'],
    ],
    [
      tool({ input: { x: {} } }),
      tool({ input: { x: { description: "X" } } }),
      ['wording tool "a": The description of input "x" was added.'],
    ],
    [
      tool({ output: { x: "string" } }),
      tool({ output: { x: "string", y: "string" } }),
      ['safe tool "a": Output "y" is new, and required.'],
    ],
    [
      tool({ output: { x: "string" } }),
      tool({ output: { x: { ...string, optional: true } } }),
      ['breaking tool "a": Output "x" is now optional.'],
    ],
    [
      tool({ output: { x: "string" } }),
      tool(),
      [expect.stringMatching(/^breaking.*output schema was removed/)],
    ],
    [
      tool({ returns: { x: { y: 1 } } }),
      tool({ returns: { x: { z: 1 } } }),
      ['breaking tool "a": Output "x.y" was removed.', expect.stringMatching(/^safe/)],
    ],
    [
      tool(get),
      tool({ ...get, http: "https://example.org" }),
      ['safe tool "a": Its workings changed: "http".'],
    ],
    [
      tool(get),
      tool({ ...get, http: { url: get.http, method: "PUT" } }),
      [expect.stringMatching(/^breaking.*"readOnlyHint" is now false/), expect.stringMatching(/^safe/)],
    ],
    [
      tool(),
      { ...tool(), defaults: { scopes: ["read"] } },
      ['breaking tool "a": It now needs the scope "read".'],
    ],
    [tool({ scopes: ["read"] }), { ...tool(), defaults: { scopes: ["read"] } }, []],
    [tool({ scopes: ["read"] }), tool(), ['safe tool "a": It no longer needs the scope "read".']],
    [tool(), tool({ task: false }), []],
    [tool(), tool({ task: true }), [expect.stringMatching(/^safe.*runs as a task/)]],
    [tool({ task: true }), tool({ task: "required" }), [expect.stringMatching(/^breaking.*only as a task/)]],
    [tool({ task: "required" }), tool({ task: true }), [expect.stringMatching(/^safe.*without tasks/)]],
    [tool({ task: true }), tool(), [expect.stringMatching(/^safe.*no longer/)]],
    [tool(), tool({ confirm: true }), [expect.stringMatching(/^breaking.*"confirm"/)]],
    [
      resource(),
      resource({ uri: "r://x/{id}" }),
      ['breaking resource "r": The URI changed from r://{id} to r://x/{id}.'],
    ],
    [resource(), resource({ uri: "r://{id}{?q}" }), ['safe resource "r": Input "q" is new, and optional.']],
    [
      resource({ mimeType: "text/csv" }),
      resource({ mimeType: "text/plain" }),
      [expect.stringMatching(/^breaking.*media type/)],
    ],
    [
      resource(),
      { resources: { all: { uri: "r://{+path}", returns: "x" }, ...resource().resources } },
      [expect.stringMatching(/^breaking resource "r".*"all"/), 'safe resource "all": It was added.'],
    ],
    [
      { prompts: { p: { body: "a" } } },
      { prompts: { p: { body: "b" } } },
      ['wording prompt "p": "body" changed.'],
    ],
    [
      {},
      { name: "u", version: "2", instructions: "Hi" },
      [
        'breaking server: It was renamed from "t" to "u".',
        'wording server: "instructions" was added.',
        'safe server: "version" was added.',
      ],
    ],
    [{}, { env: { KEY: null } }, ['breaking server: It no longer starts without "KEY" in its environment.']],
    [tokens("a"), tokens("a", "b"), ['safe server: "server.auth" changed.']],
    [tokens("a", "b"), tokens("a"), [expect.stringMatching(/^breaking.*shut out/)]],
  ])("%j to %j", (before, after, changes) => {
    expect(diff(before, after)).toEqual(changes);
  });
});

describe("an action that does more harm than before", () => {
  const sources = {
    files: { type: "files", root: ".", writable: true },
    db: { type: "sqlite", path: ":memory:", writable: true },
  };
  const file = (spec) => ({ file: { source: "files", ...spec } });
  const send = (method) => ({ http: { url: "https://example.com/a", method } });
  const reading = (work) => ({ ...work, annotations: { readOnlyHint: true } });
  const breaks = (before, after, section = "tools") =>
    diff(...[before, after].map((a) => ({ sources, [section]: { a } }))).flatMap(
      (line) => /^breaking.*It now (.*), which changes more/.exec(line)?.[1] ?? [],
    );
  const [mkdir, edit] = [file({ mkdir: "a" }), file({ edit: "a", edits: [{ old: "a", new: "b" }] })];
  const insert = { sql: "insert into t values (replace ('a', 'b', ') drop x'))" };

  it.each([
    [mkdir, file({ delete: "a" }), "deletes a file"],
    [mkdir, file({ move: "a", to: "b" }), "moves a file"],
    [edit, file({ write: "a", content: "b" }), "writes a whole file"],
    [edit, { steps: [edit, { steps: [file({ delete: "a" })] }] }, "deletes a file"],
    [send("POST"), send("delete"), "sends DELETE"],
    [send("PATCH"), send("PUT"), "sends PUT"],
    [reading(send("GET")), reading(send("DELETE")), "sends DELETE"],
    [insert, { sql: '-- tidy\nupdate "t" set a = 1' }, "runs UPDATE"],
    [insert, { sql: "with old as (select 1) delete from t" }, "runs DELETE"],
    [insert, send("DELETE"), "sends DELETE"],
  ])("is breaking, and the way back is not: %#", (before, after, how) => {
    expect([breaks(before, after), breaks(after, before)]).toEqual([[how], []]);
  });

  it("counts in a resource, but a POST that is taken for a read does not", () => {
    const resource = (work) => ({ uri: "a://b", ...work });
    expect(breaks(resource(file({ read: "a" })), resource(mkdir), "resources")).toEqual(["makes a folder"]);
    expect(breaks(resource(send("GET")), resource(send("POST")), "resources")).toEqual([]);
    expect(breaks(send("GET"), reading(send("POST")))).toEqual([]);
    expect(breaks(send("POST"), insert)).toEqual([]);
  });
});
