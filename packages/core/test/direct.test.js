// The direct path against the SDK's dispatch: two services of one manifest, which must say the same.
import { PassThrough } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import { folder, POST_HEADERS, SEEDED } from "@mcpgen/testing";
import { classifyInboundRequest, parseJSONRPCMessage } from "@modelcontextprotocol/server";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { openService } from "../src/open.js";
import { isPlainRequest } from "../src/server/plain.js";
import { fetchHandler } from "../src/transport/fetch.js";
import { classify } from "../src/transport/http/classify.js";
import { serveStreams } from "../src/transport/stdio.js";
import { changesAt, withValue } from "./changed-requests.js";

const [MODERN, LEGACY] = ["2026-07-28", "2025-11-25"];
const KEY = (name) => `io.modelcontextprotocol/${name}`;
const CLIENT = { name: "test", version: "1" };

const tool = (keys) => ({ description: "A tool.", input: { n: { type: "integer", default: 1 } }, ...keys });
const MANIFEST = {
  name: "test",
  tools: {
    text: tool({ returns: "got {{n}}" }),
    list: tool({ handler: "list", output: { type: "array", items: { type: "integer" } } }),
    talk: tool({ handler: "talk" }),
    fail: tool({ handler: "fail" }),
    sure: tool({ returns: "done", confirm: "Sure?" }),
    scoped: tool({ returns: "secret", scopes: ["admin"] }),
    wait: tool({ handler: "wait" }),
  },
};

/** `isDirect` false gives the service an owner, which keeps every request with the SDK. */
async function serviceOf(isDirect) {
  const waiting = [];
  const handlers = {
    list: ({ n }) => [n],
    talk(_, { progress, log }) {
      progress(1, 2, "half");
      log("debug", "quiet");
      log("error", "loud");
      return "said";
    },
    fail() {
      throw new Error("Broken.");
    },
    wait: (_, { signal }) => new Promise(() => waiting.push(signal)),
  };
  const service = await openService(folder({ "manifest.yaml": MANIFEST }), { handlers });
  onTestFinished(() => service.close());
  if (!isDirect) service.use({ onServer() {} });
  const { mock } = vi.spyOn(service, "directRoute");
  return { service, waiting, taken: () => mock.results.filter(({ value }) => value).length };
}

function plainRequest(era, name, id = 1) {
  const envelope = { [KEY("protocolVersion")]: era, [KEY("clientCapabilities")]: {} };
  const params = { ...(name && { name, arguments: { n: 2 } }), ...(era === MODERN && { _meta: envelope }) };
  return { jsonrpc: "2.0", id, method: name ? "tools/call" : "tools/list", params };
}

const CAPABILITIES = ["params", "_meta", KEY("clientCapabilities")];
/** Each place in a request, with the values that mean something there. */
const PLACES = [
  [["jsonrpc"], ["1.0"]],
  [["id"], ["a", -1]],
  [["method"], ["tools/list", "tools/call", "ping"]],
  [["result"], []],
  [["params"], []],
  [["params", "name"], ["txet"]],
  [
    ["params", "arguments"],
    [{ n: "7" }, { n: "x" }],
  ],
  [["params", "arguments", "__proto__"], []],
  ...["cursor", "task", "requestState", "inputResponses", "__proto__"].map((key) => [["params", key], []]),
  [["params", "_meta"], []],
  [["params", "_meta", "__proto__"], [{ progressToken: 1 }]],
  [
    ["params", "_meta", "progressToken"],
    ["p", 7],
  ],
  [["params", "_meta", "traceparent"], [`00-${"1".repeat(32)}-${"2".repeat(16)}-01`]],
  [["params", "_meta", KEY("related-task")], [{ taskId: "t" }]],
  [
    ["params", "_meta", KEY("protocolVersion")],
    [MODERN, LEGACY, "2027-01-01"],
  ],
  [
    ["params", "_meta", KEY("logLevel")],
    ["debug", "error"],
  ],
  [
    ["params", "_meta", KEY("clientInfo")],
    [CLIENT, { name: "opencode", version: "1" }, { ...CLIENT, icons: 1 }],
  ],
  [CAPABILITIES, []],
  ...["roots", "sampling", "experimental", "extensions", "tasks", "elicitation"].map((key) => [
    [...CAPABILITIES, key],
    [{ listChanged: 1 }, { form: 1 }, { url: {} }, { tools: [] }, { a: {} }],
  ]),
];

const change = changesAt(PLACES);

const requests = (era) =>
  fc
    .tuple(
      fc.constantFrom("text", "list", "talk", "fail", "sure", "scoped", undefined),
      fc.array(change, { maxLength: 3 }),
    )
    .map(([name, changes]) => changes.reduce((all, each) => withValue(all, ...each), plainRequest(era, name)))
    .map((request) => JSON.parse(JSON.stringify(request)));

const HEADERS = ["mcp-protocol-version", "mcp-method", "mcp-name", "mcp-session-id"];
const HEADER_VALUES = [MODERN, LEGACY, "2027-01-01", "tools/list", "text", "client.opencode.1", undefined];
const headerChange = fc.oneof(
  { weight: 4, arbitrary: fc.constant({}) },
  fc
    .tuple(fc.constantFrom(...HEADERS), fc.constantFrom(...HEADER_VALUES))
    .map(([key, value]) => ({ [key]: value })),
);

function headersOf(era, { method, params }, changed) {
  const repeated = era === MODERN && { "mcp-method": method, "mcp-name": params?.name };
  const all = { ...POST_HEADERS, "mcp-protocol-version": era, ...repeated, ...changed };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => typeof value === "string"));
}

function overHttp(service, era) {
  const handler = fetchHandler(service);
  onTestFinished(handler.close);
  return async (request, changed, signal) => {
    const init = {
      method: "POST",
      headers: headersOf(era, request, changed),
      body: JSON.stringify(request),
      signal,
    };
    const response = await handler.fetch(new Request("http://localhost/mcp", init));
    return `${response.status} ${response.headers.get("content-type")}\n${await response.text()}`;
  };
}

/** Its `send` writes the messages as one chunk, and gives all that the server has written once it is quiet. */
function stream(service) {
  const input = new PassThrough();
  const written = [];
  onTestFinished(serveStreams(service, { input, write: (lines) => written.push(lines) }).close);
  return async (...messages) => {
    input.write(messages.map((message) => `${JSON.stringify(message)}\n`).join(""));
    const isAnswered = messages.every(({ id, params }) => id !== undefined && params?.name !== "wait");
    const hasAnswer = () => /"(result|error)":/.test(written.join(""));
    for (let turn = 0; turn < 4 || (isAnswered && !hasAnswer()); turn++) await nextTurn();
    return written.splice(0).join("");
  };
}

const INITIALIZE = {
  jsonrpc: "2.0",
  id: 0,
  method: "initialize",
  params: { protocolVersion: LEGACY, capabilities: {}, clientInfo: CLIENT },
};

async function overStdio(service, era) {
  const send = stream(service);
  await send(era === MODERN ? plainRequest(era) : INITIALIZE);
  return (request) => send(request);
}

/** The state of a question is signed with each service's own key. */
const unsigned = (text) => text.replace(/"requestState":"[^"]+"/, "");

describe.each([MODERN, LEGACY])("on protocol %s", (era) => {
  test.each([
    ["stdio", overStdio],
    ["HTTP", overHttp],
  ])("over %s, every reply is the SDK's, byte for byte", async (_, connect) => {
    const [direct, sdk] = [await serviceOf(true), await serviceOf(false)];
    const [ours, theirs] = [await connect(direct.service, era), await connect(sdk.service, era)];
    const agree = async (request, headers) => {
      expect(unsigned(await ours(request, headers))).toBe(unsigned(await theirs(request, headers)));
    };
    await fc.assert(fc.asyncProperty(requests(era), headerChange, agree), { ...SEEDED, numRuns: 500 });
    expect(direct.taken()).toBeGreaterThan(100);
    expect(direct.taken()).toBeLessThan(400);
    expect(sdk.taken()).toBe(0);
  });

  test("the SDK reads and sorts a plain request as it is read and sorted here", () => {
    let plain = 0;
    const agree = (body, changed) => {
      const headers = headersOf(era, body, changed);
      const { requestedVersion: _, ...theirs } = classifyInboundRequest({
        httpMethod: "POST",
        protocolVersionHeader: headers["mcp-protocol-version"],
        mcpMethodHeader: headers["mcp-method"],
        mcpNameHeader: headers["mcp-name"],
        body,
      });
      expect(classify(body, { headers })).toMatchObject(theirs);
      if (!isPlainRequest(body)) return;
      plain += 1;
      expect(parseJSONRPCMessage(body)).toEqual(body);
    };
    fc.assert(fc.property(requests(era), headerChange, agree), { ...SEEDED, numRuns: 4000 });
    expect(plain).toBeGreaterThan(1500);
  });

  test("a direct call on stdio is cancelled, and gets no answer", async () => {
    const { service, waiting, taken } = await serviceOf(true);
    const send = await overStdio(service, era);
    for (const id of [7, 8]) await send(plainRequest(era, "wait", id));
    await expect.poll(() => waiting.length).toBe(2);
    expect(await send({ jsonrpc: "2.0", method: "notifications/cancelled", params: { requestId: 8 } })).toBe(
      "",
    );
    expect([taken(), ...waiting.map(({ aborted }) => aborted)]).toEqual([2, false, true]);
  });

  test("a direct call ends when its HTTP client leaves", async () => {
    const { service, waiting, taken } = await serviceOf(true);
    const client = new AbortController();
    const sent = overHttp(service, era)(plainRequest(era, "wait"), {}, client.signal);
    await expect.poll(() => waiting.length).toBe(1);
    client.abort();
    await sent;
    expect([taken(), waiting[0].aborted]).toEqual([1, true]);
  });
});

test("a call does not overtake the log level that was set before it", async () => {
  const { service, taken } = await serviceOf(true);
  const send = stream(service);
  await send(INITIALIZE);
  expect(await send(plainRequest(LEGACY, "talk"))).toMatch(/quiet/);
  const setLevel = { jsonrpc: "2.0", id: 5, method: "logging/setLevel", params: { level: "error" } };
  const said = [await send(setLevel, plainRequest(LEGACY, "talk")), await send(plainRequest(LEGACY, "talk"))];
  expect(said.map((text) => text.match(/quiet|loud/g))).toEqual([["loud"], ["loud"]]);
  expect(taken()).toBe(2);
});

test.each([
  ["may still turn to the older protocol", [], /"protocolVersion":"2025-11-25"/],
  ["may not once it has called", [plainRequest(MODERN, "text")], /"error"/],
])("a client that has probed %s", async (_, calls, expected) => {
  const send = stream((await serviceOf(true)).service);
  for (const request of [{ ...plainRequest(MODERN), method: "server/discover" }, ...calls])
    await send(request);
  expect(await send(INITIALIZE)).toMatch(expected);
});
