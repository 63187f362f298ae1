import { textOf, upstream } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";
import { serve } from "./serve.js";

const [A, B, C] = [{ id: 1 }, { id: 2 }, { id: 3 }];
const CURSOR = { items: "data", next: "next", param: "after" };

/** Calls a tool whose upstream answers with these pages in turn, and then with the last again. */
async function paged(pages, paginate, http = {}) {
  let served = 0;
  const api = await upstream(() => ({ json: pages[Math.min(served++, pages.length - 1)] }));
  const { call } = await serve({ tools: { t: { http: { url: `${api.url}/x`, paginate, ...http } } } });
  const result = await call("t");
  const [first, notice] = result.content.map(({ text }) => text);
  const reply = result.isError ? { error: textOf(result) } : { items: JSON.parse(first), notice };
  return { reply, urls: api.requests.map(({ url }) => url), bodies: api.requests.map(({ body }) => body) };
}

describe("counting", () => {
  it.each([
    ["$page + `1`", ["/x", "/x?n=2", "/x?n=3"]],
    ["$page", ["/x", "/x?n=1", "/x?n=2"]],
    ["$count", ["/x", "/x?n=2", "/x?n=3"]],
    ["length(@) == `2` && $count", ["/x", "/x?n=2"]],
  ])("pages a bare list by %s", async (next, urls) => {
    const found = await paged([[A, B], [C], []], { param: "n", next });
    expect([found.reply, found.urls]).toEqual([{ items: [A, B, C] }, urls]);
  });

  it("stops when the page says that there is no more", async () => {
    const pages = [
      { data: [A], more: true },
      { data: [B], more: false },
    ];
    const { reply, urls } = await paged(pages, { ...CURSOR, next: "more && $page + `1`" });
    expect([reply, urls]).toEqual([{ items: [A, B] }, ["/x", "/x?after=2"]]);
  });
});

describe("a cursor in the body", () => {
  const pages = [{ data: [A], next: ["x", 1] }, { data: [B], next: "y" }, { data: [C] }];

  it.each([
    ["after", {}, (after) => ({ after })],
    ["v.after", { q: "q", v: { id: 1 } }, (after) => ({ q: "q", v: { id: 1, after } })],
    ["v.after", { q: "q" }, (after) => ({ q: "q", v: { after } })],
  ])("goes to %s in %j", async (param, json, expected) => {
    const { reply, urls, bodies } = await paged(pages, { ...CURSOR, param, in: "json" }, { json });
    expect([reply, urls]).toEqual([{ items: [A, B, C] }, ["/x", "/x", "/x"]]);
    expect(bodies.map((body) => JSON.parse(body))).toEqual([json, expected(["x", 1]), expected("y")]);
  });

  it("does not overwrite what is in its way", async () => {
    const { reply } = await paged(pages, { ...CURSOR, param: "q.after", in: "json" }, { json: { q: "q" } });
    expect(reply.error).toContain('no mapping for "after"');
  });

  it("is suggested when the query's is ignored", async () => {
    const { reply } = await paged([{ data: [A], next: "x" }], CURSOR, { json: {} });
    expect(reply).toEqual({ items: [A], notice: expect.stringContaining('needs "in: json"') });
  });
});

describe("a page without items", () => {
  const first = { data: [A], next: "x" };

  it.each([
    { ok: false, error: "ratelimited" },
    { success: false, data: [] },
    { error: { code: 7 } },
    { data: null, errors: [{ message: "No" }] },
    { data: [], errors: [{ message: "No" }] },
  ])("fails on %j", async (page) => {
    const error = (number) => ({ error: `Page ${number} reports an error:\n${JSON.stringify(page)}` });
    expect((await paged([page], CURSOR)).reply).toEqual(error(1));
    expect((await paged([first, page], CURSOR)).reply).toEqual(error(2));
  });

  it.each([{}, null, { data: [], errors: [] }, { data: [], error: { code: 0 } }, { data: [], next: "x" }])(
    "ends quietly on %j",
    async (page) => expect((await paged([first, page], CURSOR)).reply).toEqual({ items: [A] }),
  );

  it("leads on when it has a cursor", async () =>
    expect((await paged([{ data: [], next: "x" }, { data: [B] }], CURSOR)).reply).toEqual({ items: [B] }));

  it("is shown when it has no list, unless items allows for that", async () => {
    const pages = [first, { status: "busy", links: [{}] }];
    expect((await paged(pages, CURSOR)).reply).toEqual({
      items: [A],
      notice: '[Page 2 has no list at "data", so it counts as empty. It is: {"status":"busy","links":[{}]}]',
    });
    expect((await paged([pages[1]], { ...CURSOR, items: "data || `[]`" })).reply).toEqual({ items: [] });
  });

  it.each([
    [{ result: { "the-rows": [A] } }, "data", 'has one at "result."the-rows""'],
    [[A], "data", 'has one at "@"'],
    [{ data: [A] }, undefined, 'has one at "data"'],
    [{ data: 5 }, "data", "to where the list is"],
  ])("fails on %j with items %s", async (page, items, message) =>
    expect((await paged([page], { ...CURSOR, items })).reply.error).toContain(message),
  );
});

it("passes on errors that come with items", async () =>
  expect((await paged([{ data: [A], errors: ["Timed out"] }], CURSOR)).reply).toEqual({
    items: [A],
    notice: '[Page 1 reports an error, so it may be incomplete: ["Timed out"]]',
  }));

it.each([
  [[{ data: [A], next: 1 }], [A], "Page 2 repeats page 1"],
  [[1, 2].map((next) => ({ data: [A], next })), [A], "Page 2 repeats page 1"],
  [[{ data: [7], next: 1 }], [7], "Page 2 repeats page 1"],
  [[A, B].map((item) => ({ data: [item], next: 1 })), [A, B], "Page 2 leads to a page that was already read"],
])("gives no duplicates when the cursor does not advance in %j", async (pages, items, what) =>
  expect((await paged(pages, CURSOR)).reply).toEqual({
    items,
    notice: `[${what}, so paging stopped; there may be more results. Check "paginate.next" and "paginate.param".]`,
  }),
);

it("keeps plain values that recur", async () =>
  expect((await paged([{ data: [7], next: 1 }, { data: [7] }], CURSOR)).reply).toEqual({ items: [7, 7] }));

it("keeps items that are alike only in the members chosen", async () => {
  const pages = [A, B].map((item, index) => ({
    data: [{ ...item, state: "open" }],
    next: index === 0 && "x",
  }));
  const { reply } = await paged(pages, { ...CURSOR, items: "data[].{state: state}" });
  expect(reply).toEqual({ items: [{ state: "open" }, { state: "open" }] });
});

it("follows a link to a file beside the page", async () => {
  const { urls } = await paged([{ data: [A], next: "page-2.json" }, { data: [B] }], {
    items: "data",
    next: "next",
  });
  expect(urls).toEqual(["/x", "/page-2.json"]);
});

it("names the key whose expression is wrong", async () => {
  const errorOf = async (changes) =>
    (await paged([{ data: [A], more: true }], { ...CURSOR, ...changes })).reply.error;
  expect(await errorOf({ next: "more" })).toContain(
    'gave true, not a cursor. Add what to send, as in "more &&',
  );
  expect(await errorOf({ next: "page + `1`" })).toContain('that "paginate.next" expects');
  expect(await errorOf({ items: "sort(more)" })).toContain('that "paginate.items" expects');
});
