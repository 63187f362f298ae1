import { upstream } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";
import { issuer } from "./issuer.js";
import { ANY } from "./serve.js";
import { served } from "./serve-http.js";

const ORG = "{{@caller.claims.org}}";
const ECHO = [process.execPath, "echo.cjs"];
const files = {
  "echo.cjs": "console.log(JSON.stringify(process.argv.slice(2)))",
  "acme/a.txt": "x",
  "other/b.txt": "x",
};
const get = (query) => ({ http: { url: "/", query } });
const post = (keys) => ({ http: { method: "POST", url: "/", ...keys } });
const text = (q) => get({ q });

/** Serves one tool to callers with JWTs. `as` resolves to its reply, with the requests that it made. */
async function tool(work, { source, sources, ...rest } = {}) {
  const api = await upstream(() => ({ json: { owner: null } }));
  const { server, sign } = await issuer();
  const manifest = {
    server,
    sources: {
      api: { type: "http", url: api.url, ...source },
      folder: { type: "files", root: "." },
      ...sources,
    },
    tools: { t: { input: { x: ANY }, ...work } },
    ...rest,
  };
  const { call, send } = await served(manifest, { files });
  const as = async (claims, input = {}) => {
    const { isError, content } = (await call("t", input, await sign(claims))).message.result;
    return { isError, text: content[0].text, sent: api.requests.splice(0) };
  };
  return Object.assign(as, { send, sign, api });
}

const refusal = (name = "@caller.claims.org") => ({
  isError: true,
  text: expect.stringContaining(name),
  sent: [],
});
const urlsOf = ({ sent }) => sent.map(({ url }) => decodeURIComponent(url));
const db = { type: "sqlite", path: ":memory:" };

/** Places where empty text leaves no trace either. */
const AS_TEXT = {
  query: [text(ORG)],
  "a query's list": [text([ORG, "public"])],
  "the URL's query": [{ http: { url: `/?q=${ORG}` } }],
  path: [{ http: { url: `/t-${ORG}/a` } }],
  header: [{ http: { url: "/", headers: { "X-Org": `org ${ORG}` } } }],
  cookie: [{ http: { url: "/", cookies: { org: ORG } } }],
  form: [post({ form: { org: ORG } })],
  multipart: [post({ multipart: { org: ORG } })],
  "text body": [post({ body: `org=${ORG}` })],
  "text in JSON": [post({ json: { q: `org:${ORG}` } })],
  "a source's header": [get({}), { source: { headers: { "X-Org": ORG } } }],
  "a source's query": [get({}), { source: { query: { org: ORG } } }],
  "a source's bearer": [get({}), { source: { auth: { bearer: ORG } } }],
  "a source's password": [get({}), { source: { auth: { basic: { user: "u", password: ORG } } } }],
  argument: [{ command: [...ECHO, `--org=${ORG}`] }],
  "option and value": [{ command: [...ECHO, ["--org", ORG]] }],
  env: [{ command: { run: ECHO, env: { ORG } } }],
  stdin: [{ command: { run: ECHO, stdin: ORG } }],
  cwd: [{ command: { run: [process.execPath, "-v"], cwd: `./${ORG}` } }],
  "a file's content": [
    { file: { write: "out.txt", content: `org: ${ORG}` } },
    { sources: { folder: { type: "files", root: ".", writable: true } } },
  ],
  "a file's path": [{ file: { list: `./${ORG}` } }],
  "a search's glob": [{ file: { search: "x", glob: `${ORG}/**` } }],
  "#with": [text("all{{#with @caller.claims.org}} of {{this}}{{/with}}")],
  "inside #with": [text("{{#with @caller.claims}}{{org}}{{/with}}")],
  "a block parameter": [text("{{#with @caller.claims as |c|}}{{#with @now}}{{c.org}}{{/with}}{{/with}}")],
  "../": [text("{{#with @caller.claims}}{{#with sub}}{{../org}}{{/with}}{{/with}}")],
  lookup: [text('{{lookup @caller.claims "org"}}')],
  helpers: [text("{{base64 (lower (trim @caller.claims.org))}}")],
  join: [text("{{join @caller.claims.org}}")],
  "a default that is a claim": [text("{{default x @caller.claims.org}}")],
  "#if on something else": [text(`{{#if @caller.id}}${ORG}{{/if}}`)],
};

const AS_VALUE = {
  JSON: [post({ json: { filter: { org: ORG } } })],
  "a JSON list": [post({ json: { orgs: [ORG] } })],
  json: [text("{{json @caller.claims.org}}")],
  length: [text("{{length @caller.claims.org}}")],
  SQL: [{ sql: `select ${ORG} as org` }, { sources: { db } }],
  "a SQL list": [{ sql: `select 1 as n where 'a' not in (${ORG})` }, { sources: { db } }],
  "data on stdin": [{ command: { run: ECHO, stdin: { org: ORG } } }],
};

describe("a claim", () => {
  it.each(Object.entries(AS_TEXT))("is needed, and not empty, in %s", async (_, args) => {
    const as = await tool(...args);
    for (const org of [undefined, null, "", " "]) expect(await as({ org })).toEqual(refusal());
    expect((await as({ org: "acme" })).isError).toBeUndefined();
  });

  it.each(Object.entries(AS_VALUE))("is needed in %s, where an empty one shows", async (_, args) => {
    const as = await tool(...args);
    for (const org of [undefined, null]) expect(await as({ org })).toEqual(refusal());
    for (const org of ["acme", ""]) expect((await as({ org })).isError).toBeUndefined();
  });

  it.each([{ tool: "find", arguments: { org: ORG } }, { resource: `x://a?org=${ORG}` }])(
    "is needed by another server: %j",
    async (mcp) => {
      const other = await upstream(() => ({ status: 500 }));
      const as = await tool({ mcp }, { sources: { other: { type: "mcp", url: other.url } } });
      expect([await as({}), other.requests]).toEqual([refusal(), []]);
    },
  );

  it.each([
    text(ORG),
    text("{{join @caller.claims.org}}"),
    text("{{#each @caller.claims.org}}org:{{this}} {{/each}}"),
    { http: { url: `/?q=${ORG}` } },
    { command: [...ECHO, ORG] },
    { command: [...ECHO, "{{#each @caller.claims.org}}--org={{this}}{{/each}}"] },
  ])("that is a list loses no item in %j", async (work) => {
    const as = await tool(work);
    for (const org of [undefined, [], [null], ["a", ""]]) expect(await as({ org })).toEqual(refusal());
    expect((await as({ org: ["a", "b"] })).isError).toBeUndefined();
  });

  it("that is a mapping loses no member", async () => {
    const as = await tool(get({ f: { value: ORG, style: "deepObject" } }));
    for (const org of [{}, { id: null }, { id: 1, in: [] }]) expect(await as({ org })).toEqual(refusal());
    expect(urlsOf(await as({ org: { id: 0, on: false } }))).toEqual(["/?f[id]=0&f[on]=false"]);
  });

  it("is named in full, and a text is not taken for a list", async () => {
    const as = await tool(text("{{@caller.claims.[https://example.com/orgs].[0]}}"));
    for (const orgs of [undefined, [], "acme"])
      expect(await as({ "https://example.com/orgs": orgs })).toEqual(
        refusal("[https://example.com/orgs].[0]"),
      );
    expect(urlsOf(await as({ "https://example.com/orgs": ["acme"] }))).toEqual(["/?q=acme"]);
  });

  it.each([
    text(`org:${ORG} state:{{x}}`),
    { http: { url: `/?q=${ORG}:{{x}}` } },
    { command: [...ECHO, `--filter=${ORG}:{{x}}`] },
    { command: [...ECHO, ["--org", ORG, "--state", "{{x}}"]] },
    { file: { search: "x", glob: `${ORG}/{{x}}` } },
  ])("does not go with an absent input in %j", async (work) => {
    const as = await tool(work);
    expect(await as({ org: "acme" })).toEqual(refusal("@caller.claims.org would be left out"));
    expect((await as({ org: "acme" }, { x: "a.txt" })).isError).toBeUndefined();
  });

  it.each([
    [get({ org: ORG, f: { value: "{{x}}" } }), { ORG: "b" }, { state: "b" }],
    [
      get({ "f[org]": ORG, f: { value: "{{x}}", style: "deepObject" } }),
      { org: { ne: "a" } },
      { state: "b" },
    ],
    [{ http: { url: `/?org=${ORG}&{{x}}=b` } }, "org", "state"],
    [{ http: { url: "/", cookies: { org: ORG, f: { value: "{{x}}" } } } }, { org: "b" }, { state: "b" }],
  ])("has no rival of the same name in %j", async (work, rival, harmless) => {
    const as = await tool(work);
    expect(await as({ org: "a" }, { x: rival })).toEqual(refusal("set from the caller's identity"));
    expect((await as({ org: "a" }, { x: harmless })).sent).toHaveLength(1);
  });

  it("is needed by a resource's list and by a completion", async () => {
    const resources = {
      r: { uri: "r://{id}", input: { id: { complete: text(ORG) } }, list: text(ORG), ...text(ORG) },
    };
    const { send, sign, api } = await tool(get({}), { resources });
    const token = await sign({});
    const completion = {
      ref: { type: "ref/resource", uri: "r://{id}" },
      argument: { name: "id", value: "" },
    };
    await send("resources/list", {}, token);
    await send("completion/complete", completion, token);
    expect((await send("resources/read", { uri: "r://1" }, token)).text).toContain("@caller.claims.org");
    expect(api.requests).toEqual([]);
    await send("resources/list", {}, await sign({ org: "a" }));
    await send("completion/complete", completion, await sign({ org: "a" }));
    expect(api.requests).toHaveLength(2);
  });
});

describe("a template that provides for absence", () => {
  it.each([
    [`{{#if @caller.claims.org}}${ORG}{{/if}}`, "/"],
    [`{{#if (present @caller.claims.org)}}${ORG}{{else}}none{{/if}}`, "/?q=none"],
    ["{{#unless @caller.claims.admin}}{{@caller.id}}{{/unless}}", "/?q=ann"],
    ['{{default @caller.claims.org "public"}}', "/?q=public"],
    ["{{default (lower @caller.claims.org) @caller.id}}", "/?q=ann"],
    ["{{default @caller.claims.org null}}", "/"],
    ["{{#each @caller.claims.org}}{{this}}{{else}}none{{/each}}", "/?q=none"],
    ["{{#with @caller.claims.org}}{{id}}{{else}}{{/with}}", "/?q="],
    ['{{#if (eq @caller.claims.role "admin")}}all{{else}}own{{/if}}', "/?q=own"],
    ["{{#if (gt @caller.claims.level 3)}}all{{else}}own{{/if}}", "/?q=own"],
    ["{{and (eq x @caller.claims.org) (present @caller.claims.org)}}", "/?q=false"],
    ["{{#with @caller.claims}}{{@root.x}}{{/with}}", "/"],
  ])("%s asks for %s", async (template, url) => {
    expect(urlsOf(await (await tool(text(template)))({}))).toEqual([url]);
  });

  it("keeps a switch for a group, an empty list in SQL, and what is only returned", async () => {
    const steps = [
      { id: "args", command: { run: [...ECHO, ["{{#if x}}--by{{/if}}", "{{@caller.id}}"]], as: "json" } },
      { id: "rows", sql: "select 1 where 'a' in ({{@caller.claims.orgs}})" },
    ];
    const returns = { steps: "{{@steps}}", org: ORG, text: `of ${ORG}` };
    const as = await tool({ steps, returns }, { sources: { db } });
    expect(JSON.parse((await as({ orgs: [] })).text)).toEqual({ steps: { args: [], rows: [] }, text: "of " });
  });
});

describe("a comparison with a missing claim", () => {
  it.each([
    text("{{#if (eq x @caller.claims.org)}}all{{/if}}"),
    text("{{not (ne (lower @caller.claims.org) x)}}"),
    text("{{#unless (gt @now @caller.claims.org)}}all{{/unless}}"),
    { returns: "{{#if (eq x @caller.claims.org)}}secret{{/if}}" },
  ])("has no answer in %j", async (work) => {
    expect(await (await tool(work))({})).toEqual(refusal());
  });
});

describe("steps", () => {
  const who = (returns) => ({ id: "who", returns });

  it.each([
    [who(ORG), text("{{@steps.who}}")],
    [who({ a: { org: ORG } }), text("{{@steps.who.a.org}}")],
    [who({ org: ORG }), post({ json: "{{@steps.who}}" })],
    [who([ORG, "public"]), text("{{@steps.who.[0]}}")],
    [who(`org:${ORG}`), text("{{@steps.who}}")],
    [who("{{@caller.claims}}"), { id: "b", returns: "{{@steps.who.org}}" }, text("{{@steps.b}}")],
    [{ id: "who", steps: [{ returns: { org: ORG } }] }, text("{{@steps.who.org}}")],
    [{ id: "who", steps: [{ returns: ORG }], returns: ["{{@result}}"] }, text("{{@steps.who}}")],
    [{ id: "who", steps: [{ returns: "{{@caller}}" }], select: "claims.org" }, text("{{@steps.who}}")],
    [
      who({ org: ORG }),
      { id: "b", steps: [{ returns: 1 }], select: "[$steps.who.org]" },
      text("{{@steps.b}}"),
    ],
    [
      who("{{@caller.claims}}"),
      { id: "b", steps: [{ returns: 1 }], select: "$steps.who.org || $steps.who.tid" },
      text("{{@steps.b}}"),
    ],
    [
      who(ORG),
      { steps: [{ returns: [{ active: true, org: null }] }], select: "[?org == $steps.who && active]" },
    ],
    [who(ORG), { steps: [{ returns: [{ org: null }] }], select: "[?org == $steps.who]" }],
    [{ id: "who", each: [1], returns: ORG }, text("{{@steps.who}}")],
    [{ each: [ORG, "public"], ...text("{{@item}}") }],
    [{ each: [{ org: ORG }], ...text("{{@item.org}}") }],
    [{ if: true, onError: "skip", ...text(ORG) }, get({})],
    [post({ json: {} }), text(ORG)],
    [{ if: "{{ne x @caller.claims.org}}", fail: "Not yours." }, get({})],
    [{ if: "{{lt @caller.claims.org 3}}", fail: "Too low." }, get({})],
  ])("carry the need for a claim: %j %j", async (...steps) => {
    const as = await tool({ steps });
    expect(await as({})).toEqual(refusal());
    expect((await as({ org: 7 }, { x: 7 })).isError).toBeUndefined();
  });

  it("may hold empty values beside a claim, but no empty claim", async () => {
    const spread = get({ f: { value: "{{@steps.who}}", style: "deepObject" } });
    const as = await tool({ steps: [who({ org: ORG, tags: [] }), spread] });
    for (const org of ["", []]) expect(await as({ org })).toEqual(refusal());
    expect(urlsOf(await as({ org: "a" }))).toEqual(["/?f[org]=a"]);
  });

  it("run over a claim only when it is there", async () => {
    const step = { each: ORG, ...text("{{@item.id}}") };
    const as = await tool({ steps: [step] });
    for (const org of [undefined, [{}], [null]]) expect(await as({ org })).toEqual(refusal());
    expect(await as({ org: [] })).toMatchObject({ isError: undefined, sent: [] });
    expect(urlsOf(await as({ org: [{ id: "a" }] }))).toEqual(["/?q=a"]);
    expect(await (await tool({ steps: [{ ...step, if: ORG }] }))({})).toMatchObject({ isError: undefined });
  });

  it("may provide for absence where they use a value, or in a step of their own", async () => {
    const steps = [
      who({ id: "{{@caller.id}}", org: ORG }),
      { id: "row", ...get({ id: "{{@steps.who.id}}", org: '{{default @steps.who.org "none"}}' }) },
      { if: ORG, ...text(ORG) },
      text("{{@steps.row.owner}}"),
    ];
    expect(urlsOf(await (await tool({ steps }))({}))).toEqual(["/?id=ann&org=none", "/"]);
    const guarded = await tool({ steps: [{ unless: ORG, fail: "Join a team first." }, text(ORG)] });
    expect(await guarded({})).toEqual(refusal("Join a team first."));
  });
});
