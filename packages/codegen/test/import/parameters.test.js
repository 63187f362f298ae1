import { describe, expect, test } from "vitest";
import { bodyOf, imported, openapi, single } from "./imported.js";

const STRING = { type: "string" };
const VALUES = {
  text: [STRING, "a b"],
  list: [{ type: "array", items: STRING }, ["a", "b"]],
  object: [{ type: "object" }, { x: 1, y: 2 }],
};

describe("styles", () => {
  test.each([
    ["path", undefined, undefined, { text: "/a%20b", list: "/a,b", object: "/x,1,y,2" }],
    ["path", "simple", true, { list: "/a,b", object: "/x=1,y=2" }],
    ["path", "label", false, { text: "/.a%20b", list: "/.a,b", object: "/.x,1,y,2" }],
    ["path", "label", true, { list: "/.a.b", object: "/.x=1.y=2" }],
    ["path", "matrix", false, { text: "/;p=a%20b", list: "/;p=a,b", object: "/;p=x,1,y,2" }],
    ["path", "matrix", true, { list: "/;p=a;p=b", object: "/;x=1;y=2" }],
    ["query", undefined, undefined, { text: "/?p=a%20b", list: "/?p=a&p=b", object: "/?x=1&y=2" }],
    ["query", "form", false, { text: "/?p=a%20b", list: "/?p=a,b", object: "/?p=x,1,y,2" }],
    ["query", "spaceDelimited", undefined, { list: "/?p=a%20b", object: "/?p=x%201%20y%202" }],
    ["query", "pipeDelimited", false, { list: "/?p=a%7Cb", object: "/?p=x%7C1%7Cy%7C2" }],
    ["query", "pipeDelimited", true, { list: "/?p=a&p=b" }],
    ["query", "deepObject", undefined, { object: "/?p%5Bx%5D=1&p%5By%5D=2" }],
    ["header", undefined, undefined, { text: "a b", list: "a,b", object: "x,1,y,2" }],
    ["header", "simple", true, { list: "a,b", object: "x=1,y=2" }],
    ["cookie", undefined, undefined, { text: "p=a%20b", list: "p=a; p=b", object: "x=1; y=2" }],
    ["cookie", "form", false, { list: "p=a,b", object: "p=x,1,y,2" }],
  ])("%s, style %s, explode %s", async (place, style, explode, expected) => {
    for (const [kind, wire] of Object.entries(expected)) {
      const [schema, value] = VALUES[kind];
      const parameters = [{ name: "p", in: place, style, explode, schema }];
      const { sent } = await imported(single({ parameters }, { path: place === "path" ? "/{p}" : "/" }));
      const { url, headers } = await sent({ p: value });
      expect({ header: headers.p, cookie: headers.cookie }[place] ?? url).toBe(wire);
    }
  });

  test("a parameter with content is JSON text", async () => {
    const content = { "application/json": { schema: { type: "array", items: STRING } } };
    const { sent } = await imported(single({ parameters: [{ name: "p", in: "query", content }] }));
    expect((await sent({ p: ["a", "b"] })).query).toEqual({ p: '["a","b"]' });
    expect((await sent({})).url).toBe("/run");
  });

  test("a matrix parameter may have a dot in its name", async () => {
    const parameters = [{ name: "a.b", in: "path", style: "matrix", schema: VALUES.list[0], explode: true }];
    const { sent } = await imported(single({ parameters }, { path: "/m{a.b}" }));
    expect((await sent({ "a.b": ["1", "2"] })).url).toBe("/m;a.b=1;a.b=2");
  });
});

test("a path's parameters are inherited, and an operation's own win", async () => {
  const parameters = [
    { name: "id", in: "path", schema: { type: "integer" } },
    { name: "X-Trace", in: "header", required: true, schema: STRING },
    { $ref: "#/components/parameters/page" },
  ];
  const get = { operationId: "run", parameters: [{ name: "x-trace", in: "header", schema: STRING }] };
  const components = { parameters: { page: { name: "page", in: "query", schema: { type: "integer" } } } };
  const { sent, tools } = await imported(
    openapi({ "/items/{id}/{id}": { parameters, get } }, { components }),
  );
  expect(tools[0].inputSchema.required).toEqual(["id"]);
  expect(await sent({ id: 7, page: 0, "x-trace": "t" })).toMatchObject({
    method: "GET",
    url: "/items/7/7?page=0",
    headers: { "x-trace": "t" },
  });
});

test("one name in the path, the query and the body gives three inputs", async () => {
  const parameters = ["query", "path"].map((place) => ({ name: "id", in: place, schema: STRING }));
  const { sent } = await imported(
    single({ parameters, ...bodyOf({ properties: { id: STRING } }) }, { path: "/{id}" }),
  );
  expect(await sent({ id: "p", query_id: "q", body_id: "b" })).toMatchObject({
    url: "/p?id=q",
    body: '{"id":"b"}',
  });
});

test("names that hosts refuse or Handlebars reserves are sent as the API spells them", async () => {
  const long = "n".repeat(70);
  const names = {
    filter_name: "filter[name]",
    top: "$top",
    date_lte: "date<=",
    plus_1: "+1",
    value: "名前",
    [long.slice(0, 60)]: long,
    ...Object.fromEntries(
      ["a.b", "this", "else", "elsewhere", "true", "null", "2", "-1", "json", "as"].map((name) => [
        name,
        name,
      ]),
    ),
  };
  const parameters = Object.values(names).map((name) => ({ name, in: "query", schema: STRING }));
  const { sent } = await imported(single({ parameters }));
  const { query } = await sent(names);
  expect(query).toEqual(Object.fromEntries(Object.values(names).map((name) => [name, name])));
});

test("a default is described and not sent, unless the parameter is required", async () => {
  const parameters = [
    { name: "limit", in: "query", description: "Page size", schema: { type: "integer", default: "20" } },
    { name: "version", in: "query", required: true, schema: { type: "string", default: "v3" } },
  ];
  const { sent, inputs } = await imported(single({ parameters }));
  expect(inputs.limit).toEqual({ type: "integer", description: "Page size. Default: 20." });
  expect((await sent({})).url).toBe("/run?version=v3");
});

test.each([
  ["/files/{undeclared}.json", { undeclared: "a/b" }, "/files/a%2Fb.json"],
  ["/files/{+name}", { name: "a/b c" }, "/files/a/b%20c"],
  ["/search?kind=book#second", {}, "/search?kind=book"],
  ["/odd/{{id}}/a b", { id: "1" }, "/odd/%7B1%7D/a%20b"],
])("the path %s", async (path, args, url) => {
  const { sent } = await imported(single({}, { path }));
  expect((await sent(args)).url).toBe(url);
});

test("headers that the request sets by itself are no inputs", async () => {
  const parameters = ["Accept", "Content-Type", "Host", "Content-Length"].map((name) => ({
    name,
    in: "header",
    required: true,
  }));
  const responses = { 200: { content: { "application/xml": {}, "application/vnd.shop+json": {} } } };
  const { sent, inputs } = await imported(single({ parameters, responses }));
  expect(inputs).toEqual({});
  expect((await sent({})).headers.accept).toBe("application/vnd.shop+json");
});
