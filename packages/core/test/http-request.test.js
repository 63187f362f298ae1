import { SEEDED, upstream } from "@mcpgen/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ANY, serve } from "./serve.js";

/** Serves one http action on a source with a path prefix. `sent` resolves to the request that arrived. */
async function sender(http, source = {}) {
  const api = await upstream();
  const server = await serve({
    sources: { api: { type: "http", url: `${api.url}/v1/`, ...source } },
    tools: { t: { input: { a: ANY, b: ANY }, http } },
  });
  const sent = (args) => server.text("t", args).then(() => api.requests.at(-1));
  return { ...server, api, sent };
}

describe("the URL", () => {
  it.each([
    ["/items/{{a}}", { a: "x/y ?#%é" }, "/v1/items/x%2Fy%20%3F%23%25%C3%A9"],
    ["items/{{a}}.json", { a: 0 }, "/v1/items/0.json"],
    ["/{{segments a}}", { a: "x/y z" }, "/v1/x/y%20z"],
    ["{{segments a}}", { a: "x/y" }, "/v1/x/y"],
    ["/s?q={{a}}&page=p{{b}}&k=1", { a: "x&y=z" }, "/v1/s?q=x%26y%3Dz&k=1"],
    ["/s?q={{a}}", { a: [1, 2] }, "/v1/s?q=1&q=2"],
    [
      { url: "/s", query: { a: "{{a}}", b: "x{{b}}", v: 1 } },
      { a: [1, "é"], b: null },
      "/v1/s?a=1&a=%C3%A9&v=1",
    ],
    [{ url: "/s", query: { a: "{{a}}", b: "{{b}}" } }, { a: "", b: false }, "/v1/s?a=&b=false"],
    [{ url: "/s", query: { a: "{{a}}" } }, { a: { k: 1 } }, "/v1/s?a=%7B%22k%22%3A1%7D"],
    [{ url: "/s", query: { a: { value: "{{a}}" } } }, { a: { k: 1, l: 2 } }, "/v1/s?k=1&l=2"],
    [{ url: "/s", query: { a: { value: "{{a}}", explode: false } } }, { a: ["x,y", 2] }, "/v1/s?a=x%2Cy,2"],
    [{ url: "/s", query: { a: { value: "{{a}}", style: "pipeDelimited" } } }, { a: [1, 2] }, "/v1/s?a=1%7C2"],
    [
      { url: "/s", query: { a: { value: "{{a}}", style: "spaceDelimited" } } },
      { a: [1, 2] },
      "/v1/s?a=1%202",
    ],
    [
      { url: "/s", query: { a: { value: "{{a}}", style: "deepObject" } } },
      { a: { k: { l: 1 } } },
      "/v1/s?a%5Bk%5D%5Bl%5D=1",
    ],
    [{ url: "/s/{{a}}", params: { a: { style: "label", explode: true } } }, { a: [1, 2] }, "/v1/s/.1.2"],
    [{ url: "/s/{{a}}", params: { a: { style: "matrix" } } }, { a: { k: 1 } }, "/v1/s/;a=k,1"],
    [{ url: "/s/{{a}}", params: { a: { style: "matrix", explode: true } } }, { a: [1, 2] }, "/v1/s/;a=1;a=2"],
  ])("%j with %j", async (http, args, url) => expect((await (await sender(http)).sent(args)).url).toBe(url));

  it.each([
    ["/x/{{a}}", ".."],
    ["/x/{{a}}", "."],
    ["/x/{{a}}", ""],
    ["/x/{{a}}", null],
    ["/x/{{a}}", [".."]],
    ["/x/{{a}}", "\ud800"],
    ["/x/{{segments a}}", "y/../../z"],
    ["{{segments a}}", "//other.invalid/x"],
  ])("%j refuses %j", async (http, a) => {
    const { error, api } = await sender(http);
    expect(await error("t", { a })).toMatch(/may not be empty|has no value|half of a Unicode/);
    expect(api.requests).toEqual([]);
  });

  it("takes its origin from @env, with or without a closing slash", async () => {
    const api = await upstream();
    const { text } = await serve({
      env: { BASE: { default: `${api.url}/v2/` } },
      tools: { t: { http: "{{@env.BASE}}/x" } },
    });
    await text("t");
    expect(api.requests[0].url).toBe("/v2/x");
  });
});

describe("headers and bodies", () => {
  it("adds the source's headers, query and auth, and lets the action's win", async () => {
    const source = {
      headers: { "X-A": "source", "X-B": "source" },
      query: { k: "source", l: "source" },
      auth: { basic: { user: "u", password: "p" } },
    };
    const { sent } = await sender(
      {
        url: "/",
        headers: { "x-a": "{{a}}", "X-C": "{{b}}" },
        query: { k: "{{a}}", l: "{{b}}" },
        cookies: { c: "{{a}}; d=1" },
      },
      source,
    );
    const { headers, query } = await sent({ a: "own" });
    expect(headers).toMatchObject({
      "x-a": "own",
      "x-b": "source",
      authorization: "Basic dTpw",
      cookie: "c=own%3B%20d%3D1",
    });
    expect(headers).not.toHaveProperty("x-c");
    expect(query).toEqual({ k: "own", l: "source" });
  });

  it("keeps an exploded object from replacing the source's query", async () => {
    const { sent } = await sender(
      { url: "/", query: { a: { value: "{{a}}" } } },
      { query: { tenant: "ours" } },
    );
    expect((await sent({ a: { tenant: "theirs" } })).url).toBe("/v1/?tenant=ours");
  });

  it("refuses a line break in a header", async () => {
    const { error } = await sender({ url: "/", headers: { "X-A": "{{a}}" } });
    expect(await error("t", { a: "x\r\nX-B: y" })).toContain('"X-A" cannot hold a line break');
  });

  it.each([
    [{ json: { a: "{{a}}", b: "{{b}}", n: 1 } }, { a: null }, "application/json", '{"a":null,"n":1}'],
    [{ json: "{{a}}" }, { a: [1] }, "application/json", "[1]"],
    [
      { form: { a: "{{a}}", b: "{{b}}" } },
      { a: "x&y z" },
      "application/x-www-form-urlencoded",
      "a=x%26y%20z",
    ],
    [{ body: "<{{a}}>" }, { a: "&" }, "text/plain; charset=utf-8", "<&>"],
    [
      { body: "<a>{{a}}</a>", headers: { "Content-Type": "text/xml" } },
      { a: "</a>" },
      "text/xml",
      "<a>&#60;/a&#62;</a>",
    ],
    [
      { body: '{"a": "x{{a}}", "b": {{b}} }', headers: { "Content-Type": "application/json" } },
      { a: '","z":"', b: "1" },
      "application/json",
      '{"a": "x\\",\\"z\\":\\"", "b": "1" }',
    ],
    [{ body: { base64: "{{a}}", contentType: "image/png" } }, { a: "aGk=" }, "image/png", "hi"],
  ])("sends %j", async (body, args, contentType, expected) => {
    const request = await (await sender({ url: "/", ...body })).sent(args);
    expect([request.method, request.headers["content-type"], request.body]).toEqual([
      "POST",
      contentType,
      expected,
    ]);
  });

  it("sends multipart that a standard parser reads back", async () => {
    const { sent } = await sender({
      url: "/",
      multipart: { tags: "{{a}}", gone: "{{b}}", file: { base64: "AAE=", filename: 'x"\r\n.png' } },
    });
    const { bytes, headers } = await sent({ a: ["é", "--"] });
    const form = await new Response(bytes, { headers }).formData();
    expect([...form.keys()]).toEqual(["tags", "tags", "file"]);
    expect(form.getAll("tags")).toEqual(["é", "--"]);
    expect([form.get("file").type, [...new Uint8Array(await form.get("file").arrayBuffer())]]).toEqual([
      "image/png",
      [0, 1],
    ]);
  });

  it("sends a caller's list of files, and a text part with a type", async () => {
    const { sent, error } = await sender({
      url: "/",
      multipart: { photo: { files: "{{a}}" }, ids: { value: "{{b}}", contentType: "application/json" } },
    });
    const a = [
      { base64: "AAE=", filename: "a.png" },
      { base64: "Ag==", contentType: "x/y" },
    ];
    const { bytes, body, headers } = await sent({ a, b: [1, 2] });
    const form = await new Response(bytes, { headers }).formData();
    expect(form.getAll("photo").map(({ name, type, size }) => [name, type, size])).toEqual([
      ["a.png", "image/png", 2],
      ["photo", "x/y", 1],
    ]);
    expect(body).toContain('name="ids"\r\nContent-Type: application/json\r\n\r\n[1,2]\r\n');
    expect((await sent({})).body).not.toContain("name=");
    expect(await error("t", { a: ["AAE="] })).toContain("must be an object");
    expect(await error("t", { a: [{ base64: "", contentType: "x\r\ny" }] })).toContain("a line break");
  });

  it("refuses data that is not base64", async () => {
    const { error } = await sender({ url: "/", body: { base64: "{{a}}" } });
    expect(await error("t", { a: "not base64!" })).toContain("not valid base64");
  });
});

it("delivers any text to a path, a query, a cookie and a JSON body as that same text", async () => {
  const { sent } = await sender({
    url: "/x/{{a}}/y",
    query: { q: "{{a}}" },
    cookies: { c: "{{a}}" },
    json: { j: "{{a}}" },
  });
  const texts = fc
    .oneof(fc.string({ unit: "binary" }), fc.string())
    .filter((text) => !/^\.{0,2}$/.test(text));
  await fc.assert(
    fc.asyncProperty(texts, async (a) => {
      const { url, query, headers, body } = await sent({ a });
      expect(url.split("?")[0].split("/").map(decodeURIComponent)).toEqual(["", "v1", "x", a, "y"]);
      expect([query, decodeURIComponent(headers.cookie), JSON.parse(body)]).toEqual([
        { q: a },
        `c=${a}`,
        { j: a },
      ]);
    }),
    SEEDED,
  );
});

it("refuses a method written into the URL", async () => {
  await expect(sender("POST /issues")).rejects.toThrow('Write { url: "/issues", method: POST }.');
});

it("leaves reserved characters in a query on request, but none that would end the value", async () => {
  const { sent } = await sender({ url: "/", query: { q: { value: "{{a}}", allowReserved: true } } });
  const a = "a:/?@$,=[]&b#+;%2F";
  const { url, query } = await sent({ a });
  expect([url, query]).toEqual(["/v1/?q=a:/?@$,=[]%26b%23%2B%3B%252F", { q: a }]);
});

it("sends a partial update with only what was given, null included", async () => {
  const api = await upstream();
  const input = {
    note: { type: ["string", "null"], optional: true },
    city: { type: "string", optional: true },
  };
  const steps = [
    { id: "address", if: "{{present city}}", returns: { city: "{{city}}" } },
    { http: { method: "PATCH", url: api.url, json: { note: "{{note}}", address: "{{@steps.address}}" } } },
  ];
  const { text } = await serve({ tools: { t: { input, steps } } });
  await text("t", { note: null, city: null });
  await text("t", { city: "Oslo" });
  expect(api.requests.map(({ body }) => body)).toEqual(['{"note":null}', '{"address":{"city":"Oslo"}}']);
});
