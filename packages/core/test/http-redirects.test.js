import { deflateSync, gzipSync } from "node:zlib";
import { textOf, upstream } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";
import { serve } from "./serve.js";

/** The first request gets `first`, and any other `then`. */
async function answering(first, http, then = { json: [2] }) {
  const api = await upstream(() => (api.requests.length === 1 ? first : then));
  const server = await serve({
    sources: { api: { type: "http", url: api.url } },
    tools: { t: { http: { url: "/orders/7", ...http } } },
  });
  const seen = () => api.requests.map(({ method, url, body }) => `${method} ${url} ${body}`.trim());
  return { ...server, api, seen };
}

const moved = (status, location) => ({ status, headers: { location } });

describe("a redirected write", () => {
  it.each([
    ["POST", 301, "/orders/7/", {}],
    ["POST", 302, "/v2/orders/7", {}],
    ["POST", 302, "/orders/7/", {}],
    ["POST", 301, "/elsewhere", {}],
    ["POST", 301, "/orders/7/", { paginate: { next: "link" } }],
    ["POST", 301, "/orders/7/", { idempotencyKey: "Key" }],
    ["DELETE", 302, "/orders", {}],
    ["DELETE", 302, "/", {}],
    ["PATCH", 302, "/orders/7", {}],
  ])("%s fails after %i to %s, with %j", async (method, status, to, more) => {
    const { error, api } = await answering(moved(status, `${to}`), { method, json: {}, ...more });
    const message = await error("t");
    expect(message).toContain(`It points to ${api.url}${to}, where the request was not repeated.`);
    expect(message.includes("check before repeating")).toBe(status === 302);
    expect(api.requests).toHaveLength(1);
  });

  it.each([
    ["POST", 303, "GET /new"],
    ["DELETE", 303, "GET /new"],
    ["POST", 307, "POST /new {}"],
    ["POST", 308, "POST /new {}"],
    ["PUT", 301, "PUT /new {}"],
    ["PATCH", 302, "PATCH /new {}"],
  ])("%s goes on after %i as %s", async (method, status, second) => {
    const { text, seen } = await answering(moved(status, "/new"), { method, json: {} });
    expect([await text("t"), seen()[1]]).toEqual(["[2]", second]);
  });

  it.each(["/orders/7/lines/1", "/orders/7", "/orders", "/echo"])(
    "reads a POST's answer at %s after a 302, and says so",
    async (to) => {
      const { call, api, seen } = await answering(moved(302, `${to}?key=k`), { json: {} });
      const note = `[May have been done: POST ${api.url}/orders/7.`;
      expect(textOf(await call("t"))).toContain(`[2]\n${note}`);
      expect(seen()).toEqual(["POST /orders/7 {}", `GET ${to}?key=k`]);
    },
  );

  it("carries a note when it ends at a web page", async () => {
    const page = { headers: { "content-type": "text/html" }, body: "Sign in" };
    const { call, api } = await answering(moved(302, "/login"), { method: "PUT", json: {} }, page);
    expect(textOf(await call("t"))).toContain(`[The PUT was redirected to ${api.url}/login, which answered`);
  });

  it("names the token endpoint's new URL", async () => {
    const api = await upstream(() => moved(301, "/token/"));
    const auth = { oauth2: { tokenUrl: `${api.url}/token`, clientId: "id", clientSecret: "secret" } };
    const { error } = await serve({
      sources: { api: { type: "http", url: api.url, auth } },
      tools: { t: { http: "/" } },
    });
    expect(await error("t")).toContain(`It points to ${api.url}/token/,`);
    expect(api.requests).toHaveLength(1);
  });
});

it("follows a Location in raw UTF-8", async () => {
  const { text, seen } = await answering(moved(302, Buffer.from("/café").toString("latin1")));
  await text("t");
  expect(seen()[1]).toBe("GET /caf%C3%A9");
});

it.each([
  [moved(201, "/orders/8"), {}, '{"location":"URL/orders/8"}'],
  [moved(202, "../jobs/1?a=b"), { as: "json" }, '{"location":"URL/jobs/1?a=b"}'],
  [moved(201, "8"), { as: "text" }, "URL/orders/8"],
  [
    { status: 202, headers: { "operation-location": "/jobs/1" }, body: "\n" },
    {},
    '{"location":"URL/jobs/1"}',
  ],
  [{ ...moved(201, "/orders/8"), json: { id: 8 } }, {}, '{"id":8}'],
  [moved(204, "/orders/8"), {}, '{"location":"URL/orders/8"}'],
  [moved(204, "/orders/7"), { method: "PATCH" }, "Done. The result is empty."],
  [{ status: 201 }, {}, "Done. The result is empty."],
])("reads %j with %j", async (reply, http, expected) => {
  const { text, api } = await answering(reply, { json: {}, ...http });
  expect(await text("t")).toBe(expected.replace("URL", api.url));
});

it.each([
  ['</p>; rel="previous"; results="true", </n>; rel="next"; results="false"; cursor="0:1:0"', undefined],
  ['</p>; rel="previous"; results="false", </n>; rel="next"; results="true"', "/n"],
  ["</n>; results=false; rel=next", undefined],
  ['</n?a=1,2;b>; title="two, or <three>"; rel="next"', "/n?a=1,2;b"],
  ['</p>; title="a \\"; rel=next"; rel=prev', undefined],
  ['</p>; title="</x>; rel=next"', undefined],
  ['</p>;rel=prev;title, </n> ; REL = "last NEXT" ,', "/n"],
  ["</p>; rel=prev; rel=next", undefined],
  ['</p>; rel=next; anchor="/other", </n>; rel=next; anchor=""', "/n"],
  ["</p>; rel=next-archive; x-rel=next", undefined],
  ["</n>; title*=UTF-8'de'n%c3%a4chste; rel='next'", "/n"],
  [["</p>; rel=prev", "<?page=2>; rel=next"], "/orders/7?page=2"],
  [Buffer.from("</é>; rel=next").toString("latin1"), "/%C3%A9"],
])("reads the Link %s", async (link, next) => {
  const { text, api } = await answering(
    { headers: { link }, body: Buffer.from("[1]") },
    { paginate: { next: "link" } },
  );
  expect([await text("t"), api.requests[1]?.url]).toEqual([next ? "[1,2]" : "[1]", next]);
});

it("undoes several content codings, and names one that it cannot", async () => {
  const coded = (coding, body) =>
    answering({ headers: { "content-encoding": coding, "content-type": "text/plain" }, body });
  expect(await (await coded("deflate, GZIP", gzipSync(deflateSync("abc")))).text("t")).toBe("abc");
  expect(await (await coded("identity, gzip", gzipSync("abc"))).text("t")).toBe("abc");
  expect(await (await coded("utf-8", "abc")).text("t")).toBe("abc");
  expect(await (await coded("compress", "abc")).error("t")).toContain("is compressed with compress");
  expect(await (await coded("zstd", "abc")).error("t")).toContain("zstd");
});
