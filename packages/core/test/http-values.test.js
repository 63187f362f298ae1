import { upstream } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";
import { ANY, serve } from "./serve.js";

const partsOf = async ({ bytes, headers }) => [...(await new Response(bytes, { headers }).formData())];

async function sending(tool, { handlers, answer } = {}) {
  const api = await upstream(answer);
  const sources = { api: { type: "http", url: api.url, headers: { cookie: "s=1" } } };
  const server = await serve({ sources, tools: { t: { input: { a: ANY }, ...tool } } }, { handlers });
  return { ...server, api, sent: (a) => server.text("t", { a }).then(() => api.requests.at(-1)) };
}

describe("deepObject", () => {
  const entry = { a: { value: "{{a}}", style: "deepObject" } };

  it.each([
    [[{ id: "x" }, { id: "y", n: 0 }], "a[0][id]=x a[1][id]=y a[1][n]=0"],
    [{ k: { l: [{ m: [true, "&=é"] }] } }, "a[k][l][0][m][0]=true a[k][l][0][m][1]=&=é"],
    [["x", null, ["y"]], "a[0]=x a[1][0]=y"],
    ["", "a="],
  ])("writes %j in a query, a form and multipart", async (value, expected) => {
    const sent = async (key) => (await sending({ http: { url: "/", [key]: entry } })).sent(value);
    const pairs = expected.split(" ").map((pair) => /(.*?)=(.*)/.exec(pair).slice(1));
    expect(Object.entries((await sent("query")).query)).toEqual(pairs);
    expect(await partsOf(await sent("form"))).toEqual(pairs);
    expect(await partsOf(await sent("multipart"))).toEqual(pairs);
  });

  it("does not let a key become structure", async () => {
    const { error } = await sending({ http: { url: "/", form: entry } });
    expect(await error("t", { a: { "x][admin": 1 } })).toContain("Leave out its brackets");
  });
});

it("writes a cookie of the style cookie as it is, or not at all", async () => {
  const { sent, error } = await sending({
    http: { url: "/", cookies: { c: { value: "{{a}}", style: "cookie" } } },
  });
  expect((await sent("a%20b/=")).headers.cookie).toBe("s=1; c=a%20b/=");
  expect((await sent({ x: 1, y: 2 })).headers.cookie).toBe("s=1; x=1; y=2");
  for (const a of ["x; admin=1", { "x;y": 1 }]) expect(await error("t", { a })).toContain("Percent-encode");
});

describe("a handler's request", () => {
  const using = (h, answer) =>
    sending({ handler: "h" }, { handlers: { h: (_, { sources }) => h(sources) }, answer });
  const requesting = (options, answer) =>
    using((sources) => sources.http().request({ url: "/", ...options }), answer);
  const sent = async (options) => (await requesting(options)).sent();

  it("sends a form, with styles", async () => {
    const form = { a: ["x y", 2], none: undefined, i: { value: [{ id: 1 }], style: "deepObject" } };
    expect(await sent({ form })).toMatchObject({
      method: "POST",
      body: "a=x%20y&a=2&i%5B0%5D%5Bid%5D=1",
      headers: { "content-type": "application/x-www-form-urlencoded" },
    });
  });

  it("sends multipart, with files", async () => {
    const multipart = {
      n: [1, 2],
      data: { a: 1 },
      bytes: Buffer.from("abc"),
      file: new File(["def"], "d.txt"),
      coded: { base64: btoa("ghi"), filename: "g.png" },
    };
    const parts = await partsOf(
      await sent({ multipart, headers: { "Content-Type": "multipart/form-data" } }),
    );
    const shown = parts.map(async ([name, part]) =>
      part.name ? `${part.name} ${await part.text()}` : `${name}=${part}`,
    );
    expect(await Promise.all(shown)).toEqual([
      "n=1",
      "n=2",
      'data={"a":1}',
      "bytes abc",
      "d.txt def",
      "g.png ghi",
    ]);
  });

  it("reads dates, bigints, Headers and URLSearchParams", async () => {
    expect(
      await sent({ query: { at: new Date(0), o: { value: 1 } }, json: { id: 2n ** 60n } }),
    ).toMatchObject({
      query: { at: "1970-01-01T00:00:00.000Z", o: '{"value":1}' },
      body: '{"id":1152921504606846976}',
    });
    const options = {
      query: new URLSearchParams("a=1&a=2"),
      headers: new Headers({ x: "y" }),
      cookies: { c: "d" },
    };
    expect(await sent(options)).toMatchObject({ url: "/?a=1&a=2", headers: { x: "y", cookie: "s=1; c=d" } });
  });

  it("pages, reads as asked, and retries under an idempotency key", async () => {
    const paginate = { param: "p", next: "$page + `1`" };
    const paged = await requesting({ paginate }, ({ query }) => ({
      json: query.p === "3" ? [] : [query.p ?? "1"],
    }));
    expect(await paged.json("t")).toEqual(["1", "2"]);
    expect(await (await requesting({ as: "csv" }, () => ({ body: "a\n1" }))).json("t")).toEqual([{ a: "1" }]);
    const { text, api } = await requesting({ json: {}, idempotencyKey: "Key" }, () => ({
      status: api.requests.length === 1 ? 503 : 201,
      headers: { location: "/1" },
    }));
    expect(await text("t")).toBe(`{"location":"${api.url}/1"}`);
    expect(api.requests.map(({ headers }) => headers.key.length)).toEqual([36, 36]);
  });

  it("passes on a note about how its reply was read", async () => {
    const { call } = await requesting({ as: "csv" }, () => ({ body: "Sales report\na,b\n1,2\n3,4" }));
    const [rows, note] = (await call("t")).content;
    expect([JSON.parse(rows.text).length, note.text]).toEqual([
      2,
      expect.stringMatching(/^\[The reply from/),
    ]);
  });

  it.each([
    [{ from: {} }, 'request() has no option "from". Did you mean "form"?'],
    [{ params: { a: 1 } }, 'Put query parameters in "query"'],
    [{ json: {}, form: {} }, 'A request has one body, not "json" and "form"'],
    [{ body: new URLSearchParams("a=1") }, '"body" of a request takes text or bytes'],
    [{ query: "a=1" }, '"query" of a request must be an object'],
    [{ as: "yaml" }, '"as" of a request is wrong'],
    [{ paginate: { next: "link", pages: 2 } }, 'it has no key "pages"'],
    [{ maxBytes: 2 }, "over the limit of 2 bytes"],
    [{ url: "/gone", errors: { "4xx": "It is gone." } }, "It is gone."],
    [{ url: "/moved", form: { a: 1 } }, "/new, where the request was not repeated"],
  ])("fails on %o", async (options, message) => {
    const statuses = { "/gone": 404, "/moved": 301 };
    const answer = ({ path }) => ({ status: statuses[path], headers: { location: "/new" }, body: "abc" });
    expect(await (await requesting(options, answer)).error("t")).toContain(message);
  });

  it.each([
    [(sources) => sources.sql().query("select 1", {}, { maxrows: 1 }), 'Did you mean "maxRows"?'],
    [(sources) => sources.sql().execute("select 1", {}, { timeout: 1 }), 'execute() has no option "timeout"'],
    [(sources) => sources.files().write("a", "b", { append: true }), 'no option "append". It takes none.'],
    [(sources) => sources.mcp().callTool("a", {}, { timeout: 1 }), 'callTool() has no option "timeout"'],
  ])("has siblings that refuse an unknown option too: %s", async (use, message) => {
    const sources = {
      db: { type: "sqlite", path: "a.db", writable: true },
      disk: { type: "files", root: ".", writable: true },
      other: { type: "mcp", run: [process.execPath, "-e", ""] },
    };
    const handlers = { h: (_, context) => use(context.sources) };
    expect(
      await (await serve({ sources, tools: { t: { handler: "h" } } }, { handlers })).error("t"),
    ).toContain(message);
  });
});
