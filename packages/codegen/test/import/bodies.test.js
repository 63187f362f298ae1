import { textOf } from "@mcpgen/testing";
import { describe, expect, test } from "vitest";
import { bodyOf, imported, single } from "./imported.js";

const STRING = { type: "string" };
const FILE = { type: "string", format: "binary" };
const FORM = "application/x-www-form-urlencoded";
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const withSchemas = (schema, schemas) => single(bodyOf(schema), { components: { schemas } });
const base64 = (text) => Buffer.from(text).toString("base64");
const partsOf = ({ bytes, headers }) => new Response(bytes, { headers }).formData();

describe("JSON", () => {
  test("properties become inputs, less the read-only ones, and only what is given is sent", async () => {
    const { sent, tools } = await imported(
      withSchemas(
        { allOf: [ref("Base"), { required: ["id", "name"], properties: { name: { maxLength: 40 } } }] },
        {
          Id: { type: "integer", readOnly: true },
          Base: {
            properties: {
              id: ref("Id"),
              name: STRING,
              note: { type: "string", nullable: true },
              private: { type: "boolean", default: false },
              owner: { required: ["id"], properties: { id: ref("Id"), name: STRING } },
            },
          },
        },
      ),
    );
    expect(tools[0].inputSchema).toEqual({
      type: "object",
      properties: {
        name: { type: "string", maxLength: 40 },
        note: { type: ["string", "null"] },
        private: { type: "boolean", description: "Default: false." },
        owner: { type: "object", properties: { name: STRING } },
      },
      required: ["name"],
      additionalProperties: false,
    });
    expect(await sent({ name: "{{@env.SHOP_URL}}", note: null })).toMatchObject({
      headers: { "content-type": "application/json" },
      body: '{"name":"{{@env.SHOP_URL}}","note":null}',
    });
  });

  test.each([
    ["a list", { type: "array", items: { type: "integer" } }, [1, 2]],
    ["a string", STRING, 'say "hi"'],
    ["false", { type: "boolean" }, false],
    ["anything", undefined, { a: [1] }],
    ["a map", { properties: { a: STRING }, additionalProperties: STRING }, { a: "1", b: "2" }],
    [
      "choices that overlap",
      { oneOf: [{ properties: { a: STRING } }, { properties: { b: STRING } }] },
      { a: "1" },
    ],
    [
      "a subtype",
      { properties: { kind: STRING }, discriminator: { propertyName: "kind" } },
      { kind: "cat", lives: 9 },
    ],
  ])("a body that is %s is one input", async (_, schema, body) => {
    const { sent } = await imported(single(bodyOf(schema)));
    expect(JSON.parse((await sent({ body })).body)).toEqual(body);
  });

  test("an optional body may be left out, but not half given", async () => {
    const { requestBody } = bodyOf({ required: ["a"], properties: { a: STRING } });
    const { sent, call } = await imported(single({ requestBody: { ...requestBody, required: false } }));
    expect(await sent({})).toMatchObject({ method: "POST", body: "" });
    expect((await call({ body: {} })).isError).toBe(true);
  });

  test("keys that YAML or hosts treat specially arrive as written", async () => {
    const properties = { "<<": STRING, "@type": STRING, "x-a": STRING, no: STRING, "{{k}}": STRING };
    const { sent, inputs } = await imported(single(bodyOf({ properties })));
    const { body } = await sent(Object.fromEntries(Object.keys(inputs).map((name) => [name, "v"])));
    expect(Object.keys(JSON.parse(body))).toEqual(Object.keys(properties));
  });

  test("a JSON type of its own is kept, on a GET too", async () => {
    const description = single(bodyOf({ properties: { a: STRING } }, "application/merge-patch+json"), {
      method: "get",
    });
    expect(await (await imported(description)).sent({ a: "1" })).toMatchObject({
      method: "GET",
      headers: { "content-type": "application/merge-patch+json" },
      body: '{"a":"1"}',
    });
  });

  test("a circular schema takes a value of any depth, and still checks the top", async () => {
    const Node = {
      required: ["name"],
      properties: { name: STRING, children: { type: "array", items: ref("Node") } },
    };
    const { sent, call } = await imported(withSchemas(ref("Node"), { Node }));
    const tree = { name: "a", children: [{ name: "b", children: [{ name: "c", children: [] }] }] };
    expect(JSON.parse((await sent(tree)).body)).toEqual(tree);
    expect(textOf(await call({ name: "a", children: [1] }))).toContain("children");
  });

  test("schemas that all refer to each other stay small", async () => {
    const names = Array.from({ length: 30 }, (_, index) => `S${index}`);
    const schema = { properties: Object.fromEntries(names.map((name) => [name, ref(name)])) };
    const { inputs, sent } = await imported(
      withSchemas(ref("S0"), Object.fromEntries(names.map((name) => [name, schema]))),
    );
    expect(JSON.stringify(inputs).length).toBeLessThan(50_000);
    expect((await sent({ S1: { S2: { S3: {} } } })).body).toBe('{"S1":{"S2":{"S3":{}}}}');
  });
});

describe("forms", () => {
  test("each field follows its encoding", async () => {
    const list = { type: "array", items: STRING };
    const object = { type: "object" };
    const encoding = {
      csv: { explode: false },
      deep: { style: "deepObject" },
      json: { contentType: "application/json" },
    };
    const schema = { properties: { text: STRING, list, csv: list, json: list, deep: object, object } };
    const { sent } = await imported(single(bodyOf(schema, FORM, { encoding })));
    const request = await sent({
      text: "a&b",
      list: ["1", "2"],
      csv: ["1", "2"],
      json: ["1"],
      deep: { k: 1 },
      object: { k: 1 },
    });
    expect(request.headers["content-type"]).toBe(FORM);
    expect(decodeURIComponent(request.body.replace("a%26b", "ok"))).toBe(
      'text=ok&list=1&list=2&csv=1,2&json=["1"]&deep[k]=1&object={"k":1}',
    );
  });

  test("a form with free keys is one input", async () => {
    const { sent } = await imported(single(bodyOf({ additionalProperties: STRING }, FORM)));
    expect((await sent({ body: { a: "1", b: "2" } })).body).toBe("a=1&b=2");
  });

  test("multipart holds text, JSON, a file and a list of files", async () => {
    const properties = {
      count: { type: "integer" },
      meta: { type: "object" },
      photo: { type: "string", contentMediaType: "image/png" },
      pages: { type: "array", items: FILE },
    };
    const { sent } = await imported(single(bodyOf({ properties }, "multipart/form-data")));
    const pages = [{ base64: base64("one"), filename: "1.txt" }, { base64: base64("two") }];
    const parts = await partsOf(
      await sent({ count: 0, meta: { a: 1 }, photo: "AP8=", photo_filename: "me.png", pages }),
    );
    expect([parts.get("count"), parts.get("meta")]).toEqual(["0", '{"a":1}']);
    expect(parts.get("photo")).toMatchObject({ name: "me.png", type: "image/png" });
    expect([...new Uint8Array(await parts.get("photo").arrayBuffer())]).toEqual([0, 255]);
    expect(await Promise.all(parts.getAll("pages").map((page) => page.text()))).toEqual(["one", "two"]);
    const many = await partsOf(await sent({ pages: Array(8).fill(pages[0]) }));
    expect(many.getAll("pages")).toHaveLength(8);
  });

  test("a text part gets its declared type, and a form honours allowReserved", async () => {
    const described = (type, encoding) =>
      single({
        requestBody: {
          content: {
            [type]: { schema: { properties: { a: { type: "string" } } }, encoding: { a: encoding } },
          },
        },
      });
    const multipart = await imported(described("multipart/form-data", { contentType: "text/csv" }));
    expect((await multipart.sent({ a: "x,y" })).body).toContain(
      'name="a"\r\nContent-Type: text/csv\r\n\r\nx,y',
    );
    const form = await imported(described("application/x-www-form-urlencoded", { allowReserved: true }));
    expect((await form.sent({ a: "x/y&z" })).body).toBe("a=x/y%26z");
  });
});

test.each([
  [
    { style: "deepObject" },
    [
      ["o[a]", "1"],
      ["o[b]", "2"],
    ],
  ],
  [
    { explode: true },
    [
      ["a", "1"],
      ["b", "2"],
    ],
  ],
  [{ explode: false }, [["o", "a,1,b,2"]]],
  [{ style: "pipeDelimited" }, [["o", "a|1|b|2"]]],
])("an object in multipart with %j", async (style, parts) => {
  const o = { properties: { a: STRING, b: STRING, c: STRING } };
  const { sent } = await imported(
    single(bodyOf({ properties: { o } }, "multipart/form-data", { encoding: { o: style } })),
  );
  expect([...(await partsOf(await sent({ o: { a: "1", b: "2" } })))]).toEqual(parts);
});

test("a text body is sent as given", async () => {
  const { sent } = await imported(single(bodyOf({ properties: { a: STRING } }, "application/xml")));
  expect(await sent({ body: "<a>&amp;</a>" })).toMatchObject({
    headers: { "content-type": "application/xml" },
    body: "<a>&amp;</a>",
  });
});

test("a binary body takes base64, and its type where there is a choice", async () => {
  const fixed = await (await imported(single(bodyOf(FILE, "image/png")))).sent({ body: "AP8=" });
  expect([fixed.headers["content-type"], [...fixed.bytes]]).toEqual(["image/png", [0, 255]]);
  const { sent } = await imported(single(bodyOf(FILE, "image/*")));
  expect((await sent({ body: "AP8=", content_type: "image/gif" })).headers["content-type"]).toBe("image/gif");
});

describe("output schemas", () => {
  const returning = (schema) =>
    single({ responses: { 200: { content: { "application/json": { schema } } } } });
  const item = {
    required: ["id", "pin"],
    properties: { id: { type: "integer" }, pin: { type: "string", writeOnly: true } },
  };

  test("are left out unless asked for, so a reply that breaks its schema gets through", async () => {
    const { call, tools } = await imported(returning(item), { answer: () => ({ json: { id: "x" } }) });
    expect(tools[0].outputSchema).toBeUndefined();
    expect(textOf(await call({}))).toBe('{"id":"x"}');
  });

  test.each([
    [item, { id: 1 }, { id: 1 }],
    [{ type: "array", items: item }, [{ id: 1 }], { result: [{ id: 1 }] }],
  ])("give an object as structured content", async (schema, json, structured) => {
    const { call, tools } = await imported(returning(schema), {
      outputSchemas: true,
      answer: () => ({ json }),
    });
    expect(tools[0].outputSchema.type).toBe("object");
    expect((await call({})).structuredContent).toEqual(structured);
  });
});
