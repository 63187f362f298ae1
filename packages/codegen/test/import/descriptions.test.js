import { join } from "node:path";
import { folder, upstream } from "@mcpgen/testing";
import { describe, expect, test } from "vitest";
import { importOpenApi } from "../../src/import/openapi/index.js";
import { manifestText } from "../../src/import/yaml.js";
import { bodyOf, draftOf, fixture, imported, openapi, single } from "./imported.js";

const LIBRARY = fixture("library.swagger.yaml");
const namesIn = async (description, options) =>
  Object.keys((await draftOf(description, options)).manifest.tools);

describe("Swagger 2.0", () => {
  test("gives a compact manifest", async () => {
    await expect(manifestText(await draftOf(LIBRARY))).toMatchFileSnapshot("fixtures/library.manifest.txt");
  });

  test("sends what it describes", async () => {
    const { sent } = await imported(LIBRARY, { env: { LIBRARY_USER: "user" } });
    const pair = ["a", "b"];
    const found = await sent(
      { ids: [1, 2], words: pair, columns: pair, author: pair, "X-Shelves": pair, edition: "1.10" },
      "findBooks",
    );
    expect(found.url).toBe("/books?ids=1,2&words=a%20b&columns=a%09b&author=a&author=b&edition=1.10");
    expect(found.headers).toMatchObject({
      "x-shelves": "a|b",
      accept: "application/json",
      authorization: "Basic dXNlcjo=",
    });
    expect((await sent({ title: "T", price: null }, "books_add")).body).toBe('{"title":"T","price":null}');
    expect((await sent({ isbns: pair }, "lend")).body).toBe("isbns=a,b");
    expect((await sent({ isbn: "1", image: "aGk=" }, "put_books_by_isbn_cover")).body).toMatch(
      /filename="image"\r\n.*\r\n\r\nhi\r\n/,
    );
  });
});

test("an integer that reading would round is left to the API", async () => {
  const schema = { type: "integer", default: "LONG", enum: [1, "LONG"], minimum: 1, maximum: "LONG" };
  const description = single({ parameters: [{ name: "id", in: "query", required: true, schema }] });
  const { inputs } = await imported(JSON.stringify(description).replaceAll('"LONG"', "9007199254740993"));
  expect(inputs.id).toEqual({ type: "integer", minimum: 1 });
});

test("an operation with a method of its own is sent with it", async () => {
  const { sent } = await imported(
    openapi({ "/a": { additionalOperations: { COPY: { operationId: "run" } } } }),
  );
  expect(await sent()).toMatchObject({ method: "COPY", url: "/a" });
});

describe("files", () => {
  test.each([
    ["a byte-order mark", `\ufeff${LIBRARY}`],
    ["CRLF", LIBRARY.replaceAll("\n", "\r\n")],
    ["CR", LIBRARY.replaceAll("\n", "\r")],
    ["UTF-16", Buffer.from(`\ufeff${LIBRARY}`, "utf16le")],
  ])("%s changes nothing", async (_, saved) => {
    expect(await draftOf(saved)).toEqual(await draftOf(LIBRARY));
  });

  test("references lead across files, each from its own folder", async () => {
    const files = {
      "paths/my run.yaml": { post: { operationId: "run", ...bodyOf({ $ref: "../schemas.json#/a~1b" }) } },
      "schemas.json": {
        "a/b": { properties: { n: { $ref: "#/N" }, back: { $ref: "api.yaml#/x-back" } } },
        N: { type: "integer" },
      },
    };
    const { inputs } = await imported(
      openapi({ "/run": { $ref: "paths/my%20run.yaml" } }, { "x-back": { type: "boolean" } }),
      { files },
    );
    expect(inputs).toEqual({ n: { type: "integer" }, back: { type: "boolean" } });
  });

  test("a download resolves references and servers from its URL, and reaches nothing else", async () => {
    const other = await upstream();
    const local = join(folder({ "local.json": { type: "string" } }), "local.json");
    const post = (reference) => ({ post: bodyOf({ $ref: reference }) });
    const paths = {
      "/near": post("part.json"),
      "/far": post(`${other.url}/part.json`),
      "/file": post(`file://${local}`),
    };
    const { url } = await upstream(({ path }) => ({
      json:
        path === "/docs/part.json" ? { type: "integer" } : openapi(paths, { servers: [{ url: "../v1" }] }),
    }));
    const { manifest, skipped } = await importOpenApi(`${url}/docs/api.json`);
    expect(manifest.env.SHOP_URL.default).toBe(`${url}/v1`);
    expect(manifest.tools.post_near.input.body.type).toBe("integer");
    expect(skipped.map(({ what }) => what)).toEqual(["POST /far", "POST /file"]);
    expect(other.requests).toEqual([]);
  });

  test.each([
    ["", 'no "openapi" or "swagger" key'],
    ["```json\n{}\n```", "Markdown fence"],
    ["openapi: 3.0.0\ninfo:\u00a0x\npaths: {}", "Line 2: This is a no-break"],
    ["<!doctype html>", "It is HTML or XML"],
    ['{\n"openapi": "3.0.0",\n"paths": {', "line 3"],
    [{ swaggerVersion: "1.2" }, "is of version 1.2"],
    [Buffer.from("openapi: 3.0.0\ninfo: { title: caf\xe9 }", "latin1"), "api.yaml:2:"],
  ])("%j is refused", async (description, message) => {
    await expect(draftOf(description)).rejects.toThrow(message);
  });
});

test("an operation that cannot be expressed is skipped with its reason, and the rest serves", async () => {
  const paths = {
    "/run": { get: { operationId: "run", responses: { 200: { $ref: "#/nothing" } } } },
    "/lost": { post: bodyOf({ $ref: "#/nothing" }), put: bodyOf({ $ref: "absent.yaml" }) },
    "/mixed": { post: bodyOf({}, "multipart/mixed") },
    "/tls": { get: { security: [{ tls: [] }] } },
    "/header": { get: { parameters: [{ name: "a b", in: "header" }] } },
    "/loop": { $ref: "#/paths/~1loop" },
  };
  const { skipped, tools } = await imported(
    openapi(paths, { components: { securitySchemes: { tls: { type: "mutualTLS" } } } }),
  );
  expect(tools.map(({ name }) => name)).toEqual(["run"]);
  expect(skipped.map(({ what, why }) => `${what}: ${why}`)).toEqual([
    '/loop: The $ref "#/paths/~1loop" leads only to itself.',
    'POST /lost: The $ref "#/nothing" leads nowhere.',
    'PUT /lost: There is no file "absent.yaml". Check the path.',
    "POST /mixed: Its body is multipart/mixed, which the http action cannot write.",
    "GET /tls: It needs a client certificate, which the http action cannot send.",
    'GET /header: "a b" cannot be the name of a header parameter.',
  ]);
});

describe("tools", () => {
  const ids = [
    "get_pet",
    "get.pet",
    "list pets",
    "list/pets",
    "2fa",
    "x".repeat(90),
    `${"x".repeat(90)}y`,
    "宠物",
    "same",
    "same",
  ];
  const entries = ids.map((operationId, index) => [`/p${index}`, { get: { operationId } }]);

  test("have names that hosts accept, whatever the order or the filter", async () => {
    const names = await namesIn(openapi(Object.fromEntries(entries)));
    expect(names).toHaveLength(ids.length);
    expect(names[0]).toBe("get_pet");
    for (const name of names) expect(`mcp__shop__${name}`).toMatch(/^[\w-]{1,64}$/);
    expect(await namesIn(openapi(Object.fromEntries(entries.toReversed())))).toEqual(names.toReversed());
    expect(await namesIn(openapi(Object.fromEntries(entries)), { exclude: ["get_pet"] })).toEqual(
      names.slice(1),
    );
  });

  test.each([
    [{ tag: ["Books"] }, ["findBooks", "books_add"]],
    [{ tag: ["books", "covers"], exclude: ["find*"] }, ["books_add", "put_books_by_isbn_cover"]],
    [{ readOnly: true }, ["findBooks"]],
    [{ only: ["lend"] }, ["lend"]],
  ])("are filtered by %j", async (filter, names) => {
    expect(await namesIn(LIBRARY, filter)).toEqual(names);
  });

  test("a filter that leaves none is an error", async () => {
    await expect(draftOf(LIBRARY, { tag: ["boks"] })).rejects.toThrow('Did you mean "books"?');
    await expect(draftOf(LIBRARY, { only: ["x*"] })).rejects.toThrow("such as findBooks");
  });

  test("a long description is cut after a paragraph", async () => {
    const paragraph = "word ".repeat(300).trim();
    const { tools } = await imported(single({ description: `${paragraph}\r\n\r\n${paragraph}` }));
    expect(tools[0].description).toBe(paragraph);
  });
});
