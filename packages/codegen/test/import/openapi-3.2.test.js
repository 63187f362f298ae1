import { describe, expect, test } from "vitest";
import { bodyOf, draftOf, imported, openapi, single } from "./imported.js";

const STRING = { type: "string" };
const FORM = "application/x-www-form-urlencoded";
const NOTE = { type: "object", properties: { text: STRING } };

const newest = (operation, rest, options) =>
  imported(single(operation, { openapi: "3.2.0", ...rest }), options);

describe("a querystring parameter", () => {
  const tags = { type: "array", items: STRING };

  test.each([
    [
      FORM,
      { schema: { properties: { q: STRING, tags } } },
      { q: "a&b", tags: ["1", "2"] },
      "?q=a%26b&tags=1&tags=2",
    ],
    [
      FORM,
      { schema: { properties: { tags } }, encoding: { tags: { explode: false } } },
      { tags: ["1", "2"] },
      "?tags=1,2",
    ],
    [FORM, { schema: { additionalProperties: STRING } }, { filter: { a: "1", b: "&" } }, "?a=1&b=%26"],
    [FORM, { schema: STRING }, { filter: { a: "1" } }, "?a=1"],
    ["application/json", { schema: NOTE }, { filter: { text: "#" } }, "?%7B%22text%22%3A%22%23%22%7D"],
    ["application/jsonpath", { schema: STRING }, { filter: "$.a[1:2]" }, "?%24.a%5B1%3A2%5D"],
  ])("of %s with %j is sent, or left out", async (type, media, args, query) => {
    const { sent } = await newest({
      parameters: [{ name: "filter", in: "querystring", content: { [type]: media } }],
    });
    expect((await sent(args)).url).toBe(`/run${query}`);
    expect((await sent({})).url).toBe("/run");
  });
});

test("the cookie style sends values as they are, and lets none add a cookie", async () => {
  const parameters = [
    { name: "hello", in: "cookie", style: "cookie", schema: STRING },
    { name: "more", in: "cookie", style: "cookie", schema: { type: "object" } },
    { name: "form", in: "cookie", schema: STRING },
  ];
  const { sent, call } = await newest({ parameters });
  const { headers } = await sent({ hello: "a%2Cb=", more: { R: 1, G: 2 }, form: "a,b" });
  expect(headers.cookie).toBe("hello=a%2Cb=; R=1; G=2; form=a%2Cb");
  expect((await call({ hello: "a; admin=1" })).isError).toBe(true);
});

test("numbers and booleans are read when they are written as text", async () => {
  const limit = {
    type: "integer",
    minimum: "0",
    exclusiveMinimum: "true",
    maximum: "10",
    multipleOf: "many",
  };
  const parameters = [
    { name: "limit", in: "query", required: "true", schema: limit },
    {
      name: "ids",
      in: "query",
      explode: "false",
      schema: { type: "array", maxItems: "2", uniqueItems: "true" },
    },
  ];
  const properties = {
    id: { ...STRING, readOnly: "true" },
    note: { ...STRING, nullable: "true", pattern: "10" },
  };
  const { tools, inputs, sent } = await newest({
    parameters,
    deprecated: "true",
    ...bodyOf({ properties, additionalProperties: "false" }),
  });
  expect(inputs).toEqual({
    limit: { type: "integer", exclusiveMinimum: 0, maximum: 10 },
    ids: { type: "array", maxItems: 2, uniqueItems: true, items: {} },
    note: { type: ["string", "null"], pattern: "10" },
  });
  expect(tools[0]).toMatchObject({
    description: "Deprecated. POST /run",
    inputSchema: { required: ["limit"] },
  });
  expect((await sent({ limit: 1, ids: [1, 2] })).url).toBe("/run?limit=1&ids=1,2");
});

test.each([
  ["application/jsonl", '{"text":"a\\n"}\n{}\n'],
  ["application/x-ndjson", '{"text":"a\\n"}\n{}\n'],
  ["application/json-seq", '\x1e{"text":"a\\n"}\n\x1e{}\n'],
])("a list is sent as %s, by its itemSchema", async (type, body) => {
  const { sent, inputs } = await newest(bodyOf(undefined, type, { itemSchema: NOTE }));
  expect(inputs.body.items).toEqual(NOTE);
  expect(await sent({ body: [{ text: "a\n" }, {}] })).toMatchObject({
    body,
    headers: { "content-type": type },
  });
});

test.each([
  ["a media type", { $ref: "#/components/mediaTypes/Note" }],
  ["$self", { schema: { $ref: "https://shop.example.com/docs/api#/components/schemas/Note" } }],
  ["a file beside $self", { schema: { $ref: "https://shop.example.com/docs/note.yaml" } }],
  ["an $id", { schema: { $ref: "urn:shop:note" } }],
])("a $ref leads to %s", async (_, media) => {
  const components = {
    mediaTypes: { Note: { schema: NOTE } },
    schemas: { Note: { $id: "urn:shop:note", ...NOTE } },
  };
  const { inputs } = await newest(
    { requestBody: { content: { "application/json": media } } },
    { $self: "https://shop.example.com/docs/api", components },
    { files: { "note.yaml": NOTE } },
  );
  expect(inputs).toEqual({ text: STRING });
});

test("a scheme may be named by its URI, and an example by its dataValue", async () => {
  const parameters = [{ name: "q", in: "query", schema: STRING, examples: { first: { dataValue: "tea" } } }];
  const { sent, inputs } = await newest(
    { parameters, security: [{ "#/components/securitySchemes/token": [] }] },
    { components: { securitySchemes: { token: { type: "oauth2", flows: { deviceAuthorization: {} } } } } },
    { env: { SHOP_TOKEN: "t0ken-of-mine" } },
  );
  expect(inputs.q.examples).toEqual(["tea"]);
  expect((await sent({})).headers.authorization).toBe("Bearer t0ken-of-mine");
});

test("a tag keeps the operations of the tags that are nested in it", async () => {
  const paths = { "/a": { get: { tags: ["cakes"] } }, "/b": { get: { tags: ["staff"] } } };
  const tags = [
    { name: "cakes", parent: "food" },
    { name: "food", parent: "goods" },
  ];
  const { manifest } = await draftOf(openapi(paths, { tags }), { tag: ["goods"] });
  expect(Object.keys(manifest.tools)).toEqual(["get_a"]);
});
