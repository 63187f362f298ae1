import { describe, expect, test } from "vitest";
import { bodyOf, imported, single } from "./imported.js";

const STRING = { type: "string" };
const OBJECT = { type: "object" };
const FORM = "application/x-www-form-urlencoded";

describe("a PATCH", () => {
  const OPERATIONS = [{ op: "replace", path: "/a", value: null }];
  const operation = { properties: { op: STRING, path: STRING, value: {} } };
  const list = { type: "array", items: operation };

  test.each([
    [
      { "json-patch": OBJECT, "merge-patch": OBJECT, "strategic-merge-patch": OBJECT },
      "merge-patch",
      { a: null },
    ],
    [{ "json-patch": OBJECT, "strategic-merge-patch": OBJECT }, "strategic-merge-patch", { a: 1 }],
    [{ "json-patch": list, "merge-patch": OBJECT }, "json-patch", OPERATIONS],
    [{ "merge-patch": list, "json-patch": list }, "json-patch", OPERATIONS],
    [{ "json-patch": OBJECT }, "json-patch", OPERATIONS],
    [{ "json-patch": undefined }, "json-patch", OPERATIONS],
    [{ "json-patch": operation }, "json-patch", OPERATIONS],
    [
      { "json-patch": { properties: { operations: list, contractResolver: OBJECT } } },
      "json-patch",
      OPERATIONS,
    ],
  ])("that offers %j is sent as %s", async (offered, type, body) => {
    const content = Object.entries(offered).map(([name, schema]) => [`application/${name}+json`, { schema }]);
    const requestBody = { required: true, content: Object.fromEntries(content) };
    const { sent, inputs } = await imported(single({ requestBody }, { method: "patch" }));
    const request = await sent({ body });
    expect(inputs.body.type).toBe(Array.isArray(body) ? "array" : "object");
    expect([request.headers["content-type"], JSON.parse(request.body)]).toEqual([
      `application/${type}+json`,
      body,
    ]);
  });

  test("of Swagger 2 takes the type that its one schema fits", async () => {
    const consumes = ["application/json-patch+json", "application/merge-patch+json"];
    const patch = {
      operationId: "run",
      consumes,
      parameters: [{ name: "body", in: "body", schema: OBJECT }],
    };
    const { sent, inputs } = await imported({ swagger: "2.0", paths: { "/pod": { patch } } });
    expect((await sent({ body: { a: 1 } })).headers["content-type"]).toBe(consumes[1]);
    expect(inputs.body.description).toContain("a list replaces the whole list");
  });
});

describe("deepObject", () => {
  const DEEP = { style: "deepObject", explode: true };
  const items = { type: "array", items: { properties: { id: STRING } } };
  const encoding = { items: DEEP };

  test("numbers the items of a list in a query, and a GET with an empty form has no body", async () => {
    const parameters = [{ name: "expand", in: "query", schema: { type: "array", items: STRING }, ...DEEP }];
    const empty = bodyOf({ ...OBJECT, properties: {}, additionalProperties: false }, FORM);
    const { sent, inputs } = await imported(single({ parameters, ...empty }, { method: "get" }));
    const { query, headers } = await sent({ expand: ["a", "b"] });
    expect(Object.keys(inputs)).toEqual(["expand"]);
    expect([query, headers["content-type"]]).toEqual([{ "expand[0]": "a", "expand[1]": "b" }, undefined]);
  });

  test.each([
    ["a list", { properties: { items } }],
    ["a list or an empty text", { properties: { items: { anyOf: [items, { ...STRING, enum: [""] }] } } }],
    ["a list in an open form", { properties: { items }, additionalProperties: true }],
  ])("writes %s of objects in a form", async (_, schema) => {
    const { sent } = await imported(single(bodyOf(schema, FORM, { encoding })));
    expect(decodeURIComponent((await sent({ items: [{ id: "a" }] })).body)).toBe("items[0][id]=a");
  });

  test("names the parts of a multipart body", async () => {
    const { sent } = await imported(
      single(bodyOf({ properties: { items } }, "multipart/form-data", { encoding })),
    );
    expect((await sent({ items: [{ id: "a" }] })).body).toContain('name="items[0][id]"\r\n\r\na\r\n');
  });
});

test("an enum without a type keeps its null", async () => {
  const { sent } = await imported(single(bodyOf({ properties: { size: { enum: ["small", null] } } })));
  expect((await sent({ size: null })).body).toBe('{"size":null}');
});
