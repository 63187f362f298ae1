import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { textOf, upstream } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";
import { serve } from "./serve.js";

async function replying(answer, http = {}, tool = {}) {
  const api = await upstream(typeof answer === "function" ? answer : () => answer);
  return { api, ...(await serve({ tools: { t: { http: { url: `${api.url}/x`, ...http }, ...tool } } })) };
}

const typed = (contentType, body) => ({ headers: { "content-type": contentType }, body });

it.each([
  [typed("application/vnd.api+json", '{ "a": [1, 2] }'), {}, '{"a":[1,2]}'],
  [
    typed(
      "application/json",
      '{"id": 9007199254740993, "s": "x 12345678901234567", "f": 0.12345678901234567}',
    ),
    {},
    '{"id":"9007199254740993","s":"x 12345678901234567","f":0.12345678901234566}',
  ],
  [typed("application/json", "\ufeff[]"), {}, "[]"],
  [typed("application/json", "null"), {}, "null"],
  [{ status: 204 }, {}, "Done. The result is empty."],
  [typed("text/plain; charset=windows-1252", Buffer.from([0x80, 0xe9])), {}, "€é"],
  [typed("text/plain; charset=shift_jis", Buffer.from([0x82, 0xa0])), {}, "あ"],
  [typed("text/html", Buffer.from('<meta charset="iso-8859-1">\xe9', "latin1")), { as: "readable" }, "é"],
  [typed("text/plain", "{ }"), { as: "json" }, "{}"],
  [typed("application/json", "{ }"), { as: "text" }, "{ }"],
  [
    typed(
      "text/html",
      "<nav>Menu</nav><main><h1>Title</h1><script>x()</script><p>A &amp; <a href=/>B</a></p></main><p>Ad",
    ),
    { as: "readable" },
    "Title\n\nA & B",
  ],
])("reads %j with %j", async (reply, http, expected) =>
  expect(await (await replying(reply, http)).text("t")).toBe(expected),
);

it.each([
  ["image/png", { type: "image", mimeType: "image/png", data: "AP8=" }],
  ["audio/wav", { type: "audio", mimeType: "audio/wav", data: "AP8=" }],
  [
    "application/pdf",
    { type: "resource", resource: { uri: "tool://t/result", mimeType: "application/pdf", blob: "AP8=" } },
  ],
])("returns %s as bytes", async (type, block) => {
  expect((await (await replying(typed(type, Buffer.from([0, 255])))).call("t")).content).toEqual([block]);
});

it.each([
  ["gzip", gzipSync],
  ["br", brotliCompressSync],
  ["deflate", deflateSync],
  ["deflate", deflateRawSync],
])("decodes %s, and limits the decoded size", async (coding, compress) => {
  const reply = { headers: { "content-encoding": coding }, body: compress("a".repeat(1000)) };
  expect(await (await replying(reply)).text("t")).toBe("a".repeat(1000));
  expect(await (await replying(reply, { maxBytes: 999 })).error("t")).toContain(
    "over the limit of 999 bytes",
  );
});

it("stops reading an endless reply at 10 MB", async () => {
  const chunk = Buffer.alloc(65536, "a");
  const { error } = await replying((_, response) => {
    const pour = () => response.write(chunk, (failed) => failed || pour());
    pour();
  });
  expect(await error("t")).toContain('over the limit of 10 MB. Ask for less, or raise "maxBytes"');
});

it("keeps its connection alive between calls", async () => {
  const { text, api } = await replying({ json: 1 });
  await text("t");
  await text("t");
  expect(api.requests[1].socket).toBe(api.requests[0].socket);
});

it.each([
  [
    "text/csv",
    "Caf\xe9 \x80",
    "Café €",
    "is not UTF-8 and names no known charset, so it was read as Windows-1252",
  ],
  [
    "text/csv; charset=ansi",
    "\xe9",
    "é",
    "is not UTF-8 and names no known charset, so it was read as Windows-1252",
  ],
  ["text/csv", "\xc3\xa9 \xe9", "é \ufffd", "is not valid UTF-8"],
  ["text/csv; charset=utf-8", "\xe9", "\ufffd", "is not valid utf-8"],
  ["text/csv", "\xef\xbf\xbd", "\ufffd", undefined],
])("says when it doubts the text of %s %j", async (type, bytes, expected, doubt) => {
  const { call, api } = await replying(typed(type, Buffer.from(bytes, "latin1")));
  const notice = doubt
    ? `\n[The reply from 127.0.0.1:${api.port} ${doubt}; some characters may be wrong.]`
    : "";
  expect(textOf(await call("t"))).toBe(expected + notice);
});

describe("as: csv", () => {
  const csv = (body, tool) => replying(typed("application/vnd.ms-excel", body), { as: "csv" }, tool);

  it.each([
    ['\ufeffid,name\r\n007,"Café, ""Inc""\nLtd"\n\r\n', [{ id: "007", name: 'Café, "Inc"\nLtd' }]],
    ['"a,b,c";d\n1,5;\n', [{ "a,b,c": "1,5", d: "" }]],
    ['a\tb\n5" pipe\t2', [{ a: '5" pipe', b: "2" }]],
    ["a, a,,\n1,2,3,4", [{ a: "1", a_2: "2", "": "3", _4: "4" }]],
    ["__proto__\n1", [{ ["__proto__"]: "1" }]],
    [Buffer.from("\ufeffa\né", "utf16le"), [{ a: "é" }]],
    ["a,b\n", []],
    ["", []],
  ])("reads %j", async (body, rows) => expect(await (await csv(body)).text("t")).toBe(JSON.stringify(rows)));

  it.each([
    ["line 3 does not have as many values", "a,b\n1,2\n3\n"],
    ["a quote is not closed", 'a\n"1'],
    ["starts like HTML, XML or JSON", '{"ok":false}'],
    ["starts like HTML, XML or JSON", "<!DOCTYPE html><p>Sign in"],
    ["binary data", "PK\x03\x04\0"],
    ["first line is too long", "a".repeat(2 ** 17) + "\n1".repeat(2 ** 12)],
  ])("fails with: %s", async (message, body) =>
    expect(await (await csv(body)).error("t")).toContain(message),
  );

  it("reads files and the output of commands too", async () => {
    const select = "[?to_number(n) > `1`].name";
    const text = "name,n\na,1\nb,2\n";
    const run = [process.execPath, "-e", "process.stdin.pipe(process.stdout)"];
    const tools = {
      file: { file: { read: "a.csv", as: "csv" }, select },
      command: { command: { run, stdin: text, as: "csv" }, select },
    };
    const { json } = await serve({ tools }, { files: { "a.csv": text } });
    expect([await json("file"), await json("command")]).toEqual([["b"], ["b"]]);
  });
});

describe("errors", () => {
  it("gives the status and the start of the body", async () => {
    const { error, api } = await replying({ status: 400, body: `bad\n  input ${"x".repeat(900)}` });
    expect(await error("t")).toBe(
      `GET ${api.url}/x answered 400 Bad Request. Check the arguments.\nbad input ${"x".repeat(490)}…`,
    );
  });

  it("uses the author's message for a status or its class", async () => {
    const errors = { 404: "Gone", "4xx": "Refused: {{@result.why}}" };
    expect(await (await replying({ status: 404 }, { errors })).error("t")).toBe("Gone");
    expect(await (await replying({ status: 422, json: { why: "no" } }, { errors })).error("t")).toBe(
      "Refused: no",
    );
  });

  it("says so when JSON is broken, or is sent as text and then selected from", async () => {
    expect(await (await replying(typed("application/json", "{oops"))).error("t")).toContain(
      "is not valid JSON",
    );
    expect(await (await replying(typed("text/plain", '{"a":1}'), {}, { select: "a" })).error("t")).toContain(
      'Add "as: json"',
    );
  });
});

describe("paginate", () => {
  const page = ({ query }) => Number(query.page ?? 1);

  it("follows the Link header", async () => {
    const link = (n) => (n < 3 ? { link: `</x?page=9>; rel="last", </x?page=${n + 1}>; rel="next"` } : {});
    const { json } = await replying((request) => ({ json: [page(request)], headers: link(page(request)) }), {
      paginate: { next: "link" },
    });
    expect(await json("t")).toEqual([1, 2, 3]);
  });

  it("follows a URL in the page, and does not take a cursor for one", async () => {
    const paging = (next) =>
      replying((request) => ({ json: { data: [page(request)], next: page(request) < 2 ? next : null } }), {
        paginate: { items: "data", next: "next" },
      });
    for (const next of ["/x?page=2", "x?page=2"])
      expect(await (await paging(next)).json("t")).toEqual([1, 2]);
    for (const next of ["YWJj/w==", 2])
      expect(await (await paging(next)).error("t")).toContain('Set "paginate.param"');
  });

  it("sends a cursor, keeps the other parameters, and says when it stops early", async () => {
    const paginate = { items: "data", next: "cursor", param: "page", maxPages: 2 };
    const { call, api } = await replying(
      (request) => ({ json: { data: [page(request)], cursor: page(request) + 1 } }),
      { query: { q: "x" }, paginate },
    );
    expect(textOf(await call("t"))).toBe(
      "[1,2]\n[Stopped after 2 pages; there may be more results. Narrow the request.]",
    );
    expect(api.requests.map(({ url }) => url)).toEqual(["/x?q=x", "/x?q=x&page=2"]);
  });
});
