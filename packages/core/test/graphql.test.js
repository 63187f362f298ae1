import { folder, upstream } from "@mcpgen/testing";
import { describe, expect, it } from "vitest";
import { readManifest } from "../src/manifest/read.js";
import { graphqlServer, SDL } from "./graphql-server.js";
import { ANY, serve } from "./serve.js";

async function toolOn(tool, { before, source, ...rest } = {}) {
  const api = await graphqlServer(before);
  const sources = { api: { type: "http", url: api.url, ...source } };
  const served = await serve({ sources, tools: { t: tool }, ...rest });
  const texts = async (args) => {
    const { content, isError } = await served.call("t", args);
    expect(isError, content[0].text).toBeFalsy();
    return content.map(({ text }) => text);
  };
  return {
    api,
    served,
    texts,
    json: async (args) => JSON.parse((await texts(args))[0]),
    error: (args) => served.error("t", args),
    sent: () => api.requests.map(({ body }) => JSON.parse(body)),
  };
}

const LONG = "9007199254740993";
const ISSUE = { input: { id: "integer" }, graphql: "query ($id: ID!) { issue(id: $id) { title secret } }" };
const CREATE = {
  input: { title: "string" },
  graphql: "mutation ($title: String!) { create(title: $title) { id } }",
};

describe("variables", () => {
  it("carry a caller's text as data, with the source's credentials", async () => {
    const query = "query Echo($text: String) { echo(text: $text) }";
    const source = { auth: { bearer: "a-long-token" }, query: { v: "2" } };
    const { json, api, sent } = await toolOn({ input: { text: "string" }, graphql: query }, { source });
    const text = '") { id } # {{@env.X}} \\ é\n';
    expect(await json({ text })).toEqual({ echo: { text } });
    expect(sent()).toEqual([{ query, operationName: "Echo", variables: { text } }]);
    expect(api.requests[0]).toMatchObject({
      url: "/graphql?v=2",
      headers: { authorization: "Bearer a-long-token" },
    });
  });

  it("are left out when absent, so that defaults apply, and keep null, false and 0", async () => {
    const graphql = 'query ($value: Any, $text: String! = "usual") { echo(value: $value, text: $text) }';
    const { json } = await toolOn({ input: { value: ANY, text: ANY }, graphql });
    expect(await json({})).toEqual({ echo: { text: "usual" } });
    for (const value of [null, false, 0, "", []])
      expect(await json({ value })).toEqual({ echo: { value, text: "usual" } });
  });

  it("come from `variables` before the input of their name", async () => {
    const query = "query ($value: Any, $text: String) { echo(value: $value, text: $text) }";
    const variables = { value: { n: "{{text}}", gone: "{{other}}" }, text: "{{other}}" };
    const { json } = await toolOn({ input: { text: "integer", other: ANY }, graphql: { query, variables } });
    expect(await json({ text: 3 })).toEqual({ echo: { value: { n: 3 } } });
  });

  it("are not filled by an argument that no input declares", async () => {
    const graphql = 'query ($text: String = "public", $id: ID) { echo(text: $text, id: $id) }';
    const { json } = await toolOn({ inputSchema: { type: "object", properties: { id: {} } }, graphql });
    expect(await json({ id: "1", text: "private" })).toEqual({ echo: { id: "1", text: "public" } });
  });

  it("fail before anything is sent when a required one is absent", async () => {
    const { error, api } = await toolOn({ ...ISSUE, input: { id: ANY } });
    expect(await error({})).toContain("The variable $id is required");
    expect(api.requests).toEqual([]);
  });

  it("keep long integers exact, both ways", async () => {
    const graphql = "query ($id: ID, $ids: [ID], $value: Any) { echo(id: $id, ids: $ids, value: $value) }";
    const input = { id: "integer", ids: { type: "array", items: { type: "integer" } }, value: "integer" };
    const { json, api } = await toolOn(
      { input, graphql },
      { before: () => ({ body: `{"data":{"n":${LONG}}}` }) },
    );
    expect(await json({ id: LONG, ids: [LONG], value: LONG })).toEqual({ n: LONG });
    expect(api.requests[0].body).toContain(`{"id":"${LONG}","ids":["${LONG}"],"value":${LONG}}`);
  });
});

it("sends values as the manifest writes them, also for a resource's URI", async () => {
  const api = await graphqlServer();
  const { read } = await serve(`
name: t
resources:
  issue:
    uri: issue://{text}
    graphql:
      url: ${api.url}
      query: "query ($text: String, $id: ID, $value: Any) { echo(text: $text, id: $id, value: $value) }"
      variables: { id: ${LONG}, value: { long: ${LONG}, n: 1.5, none: null, code: "007" } }
`);
  await read("issue://a%20b");
  expect(api.requests[0].body).toContain(
    `{"text":"a b","id":"${LONG}","value":{"long":${LONG},"n":1.5,"none":null,"code":"007"}}`,
  );
});

describe("errors", () => {
  it("beside data give a note", async () => {
    const { texts } = await toolOn(ISSUE);
    expect(await texts({ id: 1 })).toHaveLength(1);
    const [data, note] = await texts({ id: 2 });
    expect(JSON.parse(data)).toEqual({ issue: { title: "Issue 2", secret: null } });
    expect(note).toContain("may be incomplete:\nissue.secret: Not yours (FORBIDDEN)");
  });

  it("that leave no field fail the call, without the server's stack", async () => {
    const { error } = await toolOn(ISSUE);
    expect(await error({ id: 9 })).toBe("The query issue failed:\nissue: No such issue (NOT_FOUND)");
  });

  it.each([{}, { headers: { Accept: "application/json" } }])(
    "about the request fail it, with %j",
    async (source) => {
      const { error, api } = await toolOn({ graphql: "{ isue { id } }" }, { source });
      expect(await error()).toMatch(/^The query isue failed:\nCannot query field "isue".*Did you mean/);
      expect(api.requests).toMatchObject([
        { headers: { accept: source.headers?.Accept ?? expect.stringMatching(/q=/) } },
      ]);
    },
  );

  it.each([
    [{ json: { data: { a: null }, errors: [] } }, []],
    [{ json: { data: { a: 1 }, errors: null } }, []],
    [
      { status: 403, json: { data: { a: 1 }, errors: [{ message: "Partly" }] } },
      [expect.stringContaining("Partly")],
    ],
    [
      { status: 294, json: { data: { a: 1 }, errors: [{ message: "Partly" }] } },
      [expect.stringContaining("Partly")],
    ],
  ])("in %j leave a result", async (reply, notes) => {
    const { texts } = await toolOn({ graphql: "{ a }" }, { before: () => reply });
    expect(await texts()).toEqual([JSON.stringify(reply.json.data), ...notes]);
  });

  it.each([
    [{ json: { data: null } }, 'neither "data" nor "errors"'],
    [{ body: "<html>Sign in</html>" }, "GraphQL endpoint.\n<html>Sign in"],
    [{ json: { errors: "Bad key" } }, "failed:\nBad key"],
    [{ json: { errors: [{ reason: 1 }] } }, 'failed:\n{"reason":1}'],
    [{ status: 401, json: { errors: [{ message: "Who?" }] } }, "credentials"],
    [{ status: 404, json: { errors: [{ message: "No route" }] } }, "(status 404) failed:\nNo route"],
    [{ status: 404, body: "Not here" }, "answered 404"],
    [{ status: 500, json: { data: { a: 1 }, errors: [{ message: "Broke" }] } }, "Broke"],
    [
      { json: { errors: Array.from({ length: 900 }, (_, index) => ({ message: `e${index}` })) } },
      "e4\nand 895 more",
    ],
  ])("or no answer at all fail the call, case %#", async (reply, text) => {
    const { error } = await toolOn({ graphql: "{ a }" }, { before: () => reply });
    expect(await error()).toContain(text);
  });

  it("show no part of a secret", async () => {
    const env = { KEY: { secret: true, default: "0123456789abcdefghij" } };
    const before = () => ({ json: { errors: [{ message: `${"x".repeat(485)} ${env.KEY.default}` }] } });
    const { error } = await toolOn(
      { graphql: "{ a }" },
      { before, env, source: { auth: { bearer: "{{@env.KEY}}" } } },
    );
    expect(await error()).toMatch(/x \*\*\*$/);
  });
});

describe("queries and mutations", () => {
  const THROTTLED = { json: { errors: [{ message: "Slow down", extensions: { code: "THROTTLED" } }] } };

  it("are told apart by the operation, whatever the text around it says", async () => {
    const hints = {
      '# mutation\n{ echo(text: "mutation") }': true,
      "query mutation { echo }": true,
      "# query\nfragment query on Issue { id } mutation { close(id: 1) { ...query } }": undefined,
    };
    for (const [graphql, hint] of Object.entries(hints)) {
      const { served } = await toolOn({ graphql });
      expect((await served.client.listTools()).tools[0].annotations?.readOnlyHint, graphql).toBe(hint);
    }
  });

  it.each([{ status: 503, body: "" }, THROTTLED])("are and are not retried after %j", async (reply) => {
    const before = (_, count) => count === 1 && reply;
    const query = await toolOn(ISSUE, { before });
    expect(await query.json({ id: 1 })).toMatchObject({ issue: { title: "Issue 1" } });
    const mutation = await toolOn(CREATE, { before });
    const text = await mutation.error({ title: "a" });
    expect(text.includes("May have been done: the mutation create.")).toBe(reply !== THROTTLED);
    expect(mutation.api.requests).toHaveLength(1);
  });

  it.each([
    ['mutation { create(title: "a") { must } }', "May have been done", 1],
    ['mutation { a: create(title: "a") { id } b: create(title: "") { id } }', "May have been done", 1],
    ['mutation { create(title: "") { id } }', undefined, 0],
    ["mutation { create(title: 1) { id } }", undefined, 0],
  ])("%s fails, and says what it may have done", async (graphql, account, count) => {
    const { error, api } = await toolOn({ graphql });
    expect(/May have been done|Already done/.exec(await error())?.[0]).toBe(account);
    expect(api.created).toHaveLength(count);
  });

  it("count as done, or as no write, when a later step fails", async () => {
    const steps = [
      { graphql: "{ issues { nodes { id } } }" },
      { graphql: CREATE.graphql },
      { fail: "Stop." },
    ];
    const { error } = await toolOn({ input: CREATE.input, steps });
    expect(await error({ title: "a" })).toMatch(/Already done: [^;]*\(the mutation create\)\.\n/);
  });

  it("open the source's breaker by outages, and not by errors", async () => {
    const before = (_, count) => count > 3 && { status: 500, body: "" };
    const { error, api } = await toolOn(ISSUE, { before, source: { breaker: { after: 2 } } });
    for (let call = 0; call < 7; call++) await error({ id: 9 });
    expect(api.requests).toHaveLength(5);
  });

  it("pass the trace context on", async () => {
    const { served, api } = await toolOn({ graphql: "{ echo }" });
    const traceparent = `00-${"1".repeat(32)}-${"2".repeat(16)}-01`;
    await served.client.callTool({ name: "t", _meta: { traceparent } });
    expect(api.requests[0].headers.traceparent).toBe(traceparent);
  });

  it("keep the source's credentials from another origin, and its size limit", async () => {
    const other = await upstream(() => ({ json: { data: { a: "x".repeat(200) } } }));
    const before = () => ({ status: 307, headers: { location: other.url }, body: "" });
    const source = { auth: { bearer: "a-long-token" }, maxBytes: 100 };
    const { error } = await toolOn({ graphql: "{ a }" }, { before, source });
    expect(await error()).toContain("limit");
    expect(other.requests[0].headers.authorization).toBeUndefined();
  });
});

describe("paging", () => {
  const INFO = "pageInfo { hasNextPage endCursor }";
  const paged = (selection = `nodes { id } ${INFO}`, paginate) => ({
    graphql: {
      query: `query ($after: String) { issues(after: $after) { ${selection} } }`,
      paginate: { connection: "issues", ...paginate },
    },
  });
  const ALL = ["1", "2", "3", "4", "5"].map((id) => ({ id }));

  it.each([
    undefined,
    `edges { cursor node { id } } ${INFO}`,
    "all: edges { it: node { id } } p: pageInfo { more: hasNextPage c: endCursor }",
  ])("joins the nodes of %s", async (selection) => {
    const { texts, sent } = await toolOn(paged(selection));
    expect(await texts()).toEqual([JSON.stringify(ALL)]);
    expect(sent().map(({ variables }) => variables)).toEqual([{}, { after: "2" }, { after: "4" }]);
  });

  it("follows aliases and fragments, starts from a given cursor, and tells none from empty", async () => {
    const query = `query ($name: String!, $from: String) { t: team(name: $name) { ...Open } }
      fragment Open on Team { open: issues(after: $from) { nodes { id } ... on Issues { ${INFO} } } }`;
    const graphql = { query, paginate: { connection: "t.open" } };
    const { json, texts } = await toolOn({ input: { name: "string", from: ANY }, graphql });
    expect(await json({ name: "core", from: "1" })).toEqual(ALL.slice(1));
    expect(await json({ name: "core", from: "5" })).toEqual([]);
    expect(await texts({ name: "other" })).toEqual(["null"]);
  });

  it("goes on past a page with errors, and says where it stopped", async () => {
    const { texts } = await toolOn(paged(`nodes { secret } ${INFO}`, { maxPages: 2 }));
    const [nodes, ...notes] = await texts();
    expect(JSON.parse(nodes).map(({ secret }) => secret)).toEqual(["open", null, "open", "open"]);
    expect(notes.join("\n")).toMatch(/Page 1 reports errors.*Not yours.*Stopped after 2 pages/s);
  });

  const page = (endCursor) => ({
    json: { data: { issues: { nodes: [{ id: "3" }], pageInfo: { hasNextPage: true, endCursor } } } },
  });

  it.each([
    [page(null), 3, "gives no cursor"],
    [page("2"), 2, "ends where an earlier one did"],
    [{ json: { data: { issues: null } } }, 2, "is null"],
  ])("stops with a note at a second page that leads nowhere, case %#", async (reply, count, note) => {
    const { texts, api } = await toolOn(paged(), { before: (_, number) => number > 1 && reply });
    expect(await texts()).toEqual([JSON.stringify(ALL.slice(0, count)), expect.stringContaining(note)]);
    expect(api.requests).toHaveLength(2);
  });

  it("fails when a later page does", async () => {
    const json = { data: { issues: null, other: 1 }, errors: [{ message: "Cursor expired" }] };
    const { error } = await toolOn(paged(), { before: (_, number) => number > 1 && { json } });
    expect(await error()).toBe('Page 2 of "issues" failed:\nCursor expired');
  });
});

describe("a schema file", () => {
  function messagesWith(sdl, query = "{ issue(id: 1) { title } }") {
    const tools = { t: { graphql: { url: "https://example.com", query, schema: "api.graphql" } } };
    const root = folder({ "manifest.yaml": { name: "t", tools }, "api.graphql": sdl });
    return readManifest(root).diagnostics.map(({ message }) => message);
  }

  it.each([
    SDL,
    `\ufeff${SDL.replaceAll("\n", "\r\n")}`,
    Buffer.from(`\ufeff${SDL}`, "utf16le"),
    SDL.replace("type Issue ", 'type Issue @key(fields: "id") '),
  ])("is read as people save it, case %#", (sdl) => {
    expect(messagesWith(sdl)).toEqual([]);
    expect(messagesWith(sdl, "{ issue { titel } }")).toEqual([
      expect.stringContaining('argument "id"'),
      expect.stringContaining('Did you mean "title"?'),
    ]);
  });

  it("may have unions, cycles and directives with arguments", () => {
    const sdl = `directive @cost(weight: Int!) on FIELD | FIELD_DEFINITION
      type User { boss: User @cost(weight: 2), login: String @deprecated(reason: "Use name") }
      type Bot { owner: User }
      union Actor = User | Bot
      type Query { actor: Actor }`;
    const query =
      "{ actor { __typename ... on Bot { owner { ...U } } ...U } } fragment U on User { boss @cost(weight: 1) { login } }";
    expect(messagesWith(sdl, query)).toEqual([]);
  });

  it.each([
    ["", "It is empty"],
    ['{ "data": { "__schema": {} } }', "It is JSON"],
    ["type Query {\n  a:\n}", "Line 3"],
    ["type Query { a: Gone }", 'Unknown type: "Gone"'],
    ["type Other { a: Int }", "has no query type"],
  ])("that is %j is refused", (sdl, text) => {
    expect(messagesWith(sdl)).toEqual([expect.stringContaining(text)]);
  });
});
