// A stream whose opening is answered before the SDK loads, against one that the SDK serves from its first byte.
import { PassThrough } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import { folder, SEEDED } from "@mcpgen/testing";
import { isSpecType } from "@modelcontextprotocol/server";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { openService } from "../src/open.js";
import { answerOpening } from "../src/transport/opening.js";
import { isPlainGreeting } from "../src/transport/plain-opening.js";
import { serveStreams } from "../src/transport/stdio.js";
import { changesAt, ODD, withValue } from "./changed-requests.js";

const request = (id, method, params) => ({ jsonrpc: "2.0", id, method, params });
const INITIALIZE = request(0, "initialize", {
  protocolVersion: "2025-11-25",
  capabilities: {},
  clientInfo: { name: "test", version: "1" },
});
const INITIALIZED = { jsonrpc: "2.0", method: "notifications/initialized" };
const LIST = request(1, "tools/list");
const ENVELOPE = {
  "io.modelcontextprotocol/protocolVersion": "2026-07-28",
  "io.modelcontextprotocol/clientCapabilities": {},
};

const TOOLS = {
  one: { input: { n: { type: "integer", default: 1 } }, output: { n: "integer" }, returns: { n: "{{n}}" } },
  sure: { returns: "done", confirm: "Sure?" },
};
const MANIFESTS = {
  tools: { tools: TOOLS },
  "a list as output": { tools: { ...TOOLS, many: { output: { type: "array" }, returns: [1] } } },
  "no tools": { prompts: { hello: { returns: "Hello" } } },
  everything: {
    version: "2.0.0",
    title: "Tëst",
    description: "All of it.",
    websiteUrl: "https://example.com",
    instructions: "Ask.",
    tools: TOOLS,
    resources: { note: { uri: "note://one", returns: "One" } },
    prompts: { hello: { returns: "Hello" } },
  },
};

async function serviceOf(keys) {
  const service = await openService(folder({ "manifest.yaml": { name: "test", ...keys } }));
  onTestFinished(() => service.close());
  return service;
}

const linesOf = (...messages) => messages.map((message) => `${JSON.stringify(message)}\n`).join("");

/** `early` counts the replies that were written before the SDK came. */
function stream(service, hasOpening = true) {
  const input = new PassThrough();
  const state = { input, said: "", early: 0, serving: undefined };
  const write = (lines) => {
    state.said += lines;
    if (!state.serving) state.early += 1;
  };
  const opened = hasOpening
    ? answerOpening(service.catalog, { input, write })
    : Promise.resolve({ input, write });
  state.served = opened.then((streams) => {
    state.serving = serveStreams(service, streams);
    onTestFinished(state.serving.close);
  });
  return state;
}

/** All that the server says when each chunk comes after the answer to the one before, and then the input ends. */
async function talk(state, chunks) {
  for (const chunk of chunks) {
    state.input.write(chunk);
    for (let turn = 0; turn < 6; turn++) await nextTurn();
  }
  state.input.end();
  await state.served;
  await state.serving.closed;
  return state.said;
}

const SETTINGS = [
  {},
  { listChanged: true },
  { listChanged: {} },
  { form: {} },
  { form: { applyDefaults: {} } },
];
const MORE = [{ url: {} }, { tools: true }, { a: {} }, { a: { b: ["c", true] } }, { a: 1 }, { a: [] }];
const change = changesAt([
  [["jsonrpc"], []],
  [["id"], ["a"]],
  [
    ["params", "protocolVersion"],
    ["2025-06-18", "2025-03-26", "2024-11-05", "2026-07-28"],
  ],
  [["params", "_meta"], [ENVELOPE]],
  [["params", "capabilities"], []],
  [
    ["params", "clientInfo", "name"],
    ["opencode", "codex-mcp-client"],
  ],
  ...["version", "title", "icons", "__proto__"].map((key) => [["params", "clientInfo", key], ["text"]]),
  ...["roots", "sampling", "experimental", "extensions", "tasks", "elicitation", "listChanged"].map((key) => [
    ["params", "capabilities", key],
    [...SETTINGS, ...MORE],
  ]),
]);
const greetings = fc
  .array(change, { maxLength: 2 })
  .map((changes) =>
    JSON.parse(JSON.stringify(changes.reduce((all, each) => withValue(all, ...each), INITIALIZE))),
  );

test("an initialize is plain only where the SDK accepts it", () => {
  const plain = fc.sample(greetings, { ...SEEDED, numRuns: 4000 }).filter(isPlainGreeting);
  expect(
    plain.filter((sent) => !isSpecType.InitializeRequest(sent) || !isSpecType.JSONRPCRequest(sent)),
  ).toEqual([]);
  expect(plain.length).toBeGreaterThan(1500);
});

test.each(Object.keys(MANIFESTS))("with %s, every reply is the SDK's, byte for byte", async (name) => {
  const service = await serviceOf(MANIFESTS[name]);
  const params = fc.constantFrom(
    {},
    { _meta: { progressToken: 1 } },
    { _meta: ENVELOPE },
    { cursor: "x" },
    ...ODD,
  );
  const later = fc.oneof(
    fc.constantFrom(LIST, LIST, INITIALIZED, INITIALIZE, request(2, "tools/call", { name: "one" })),
    params.map((each) => request(3, "tools/list", each)),
  );
  let early = 0;
  const agree = async (greeting, more) => {
    const chunks = [greeting, INITIALIZED, ...more].map((message) => linesOf(message));
    const ours = stream(service);
    expect(await talk(ours, chunks)).toBe(await talk(stream(service, false), chunks));
    early += ours.early;
  };
  await fc.assert(fc.asyncProperty(greetings, fc.array(later, { maxLength: 3 }), agree), {
    ...SEEDED,
    numRuns: 80,
  });
  expect(early).toBeGreaterThan(20);
});

test("no byte is lost or answered twice, wherever the input is cut", async () => {
  const service = await serviceOf(MANIFESTS.tools);
  const text = linesOf(INITIALIZE, INITIALIZED, LIST, request(2, "ping")).trimEnd();
  const sorted = (said) => said.split("\n").sort();
  const expected = sorted(await talk(stream(service, false), [text]));
  expect(expected).toHaveLength(4);
  for (let cut = 0; cut < text.length; cut += 7)
    expect(sorted(await talk(stream(service), [text.slice(0, cut), text.slice(cut)]))).toEqual(expected);
});

test.each([
  ["in the same chunk", false],
  ["after a silence", true],
])("the SDK knows the client's capabilities for a call that comes %s", async (_, waits) => {
  const state = stream(await serviceOf(MANIFESTS.tools));
  const opening = linesOf(
    withValue(INITIALIZE, ["params", "capabilities", "elicitation"], {}),
    INITIALIZED,
    LIST,
  );
  const call = linesOf(request(2, "tools/call", { name: "sure" }));
  state.input.write(waits ? opening : opening + call);
  await state.served;
  if (waits) state.input.write(call);
  await expect.poll(() => state.said).toContain("elicitation/create");
  expect([state.early, state.said.match(/"serverInfo"/g).length]).toEqual([2, 1]);
});

test("a manifest with an extension is left to the SDK", async () => {
  const state = stream(await serviceOf({ tools: TOOLS, search: true }));
  expect(await talk(state, [linesOf(INITIALIZE), linesOf(LIST)])).toContain("search_tools");
  expect(state.early).toBe(0);
});
