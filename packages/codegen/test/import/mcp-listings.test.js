import { describe, expect, test } from "vitest";
import { rawServer } from "../../../core/test/mcp-raw.js";
import { importMcp } from "../../src/import/mcp/index.js";
import { serveDraft } from "./imported.js";

const inputSchema = { type: "object" };
const importing = async (methods, era) => importMcp({ url: (await rawServer(methods, era)).url });
const listing = (key, entries) => () => ({ result: { [key]: entries, nextCursor: null, _meta: null } });

describe.each(["older", "newer"])("a server of the %s protocol", (era) => {
  test("has each entry of its lists judged on its own", async () => {
    const Count = { type: "object", properties: { n: { type: "integer" } } };
    const tools = [
      { name: "by_ref", inputSchema, outputSchema: { $ref: "#/$defs/Count", $defs: { Count } } },
      { name: "lost_ref", inputSchema, outputSchema: { $ref: "#/$defs/Gone" } },
      { name: "list", inputSchema, outputSchema: { type: "array" } },
      { name: "nulls", inputSchema, title: null, outputSchema: null, annotations: { readOnlyHint: null } },
      { name: "hinted", inputSchema: { properties: null }, annotations: { readOnlyHint: "true" } },
      { name: "no_schema" },
      { description: "No name." },
      null,
    ];
    const resources = [{ uri: "n://a", mimeType: null, size: "large" }, { name: "nowhere" }];
    const templates = [
      { name: "note", uriTemplate: "n://notes/{id}", description: null },
      { name: "open", uriTemplate: "n://{" },
    ];
    const prompts = [
      { name: "plain", arguments: null },
      { name: "ask", arguments: [{ name: "topic", required: "true", description: null }] },
      { name: "odd", arguments: [{}] },
    ];
    const draft = await importing(
      {
        "tools/list": listing("tools", tools),
        "resources/list": listing("resources", resources),
        "resources/templates/list": listing("resourceTemplates", templates),
        "prompts/list": listing("prompts", prompts),
      },
      era,
    );
    const client = await serveDraft(draft);
    const served = Object.fromEntries((await client.listTools()).tools.map((tool) => [tool.name, tool]));
    expect(Object.keys(served)).toEqual(["by_ref", "lost_ref", "list", "nulls", "hinted", "no_schema"]);
    expect(served.by_ref.outputSchema).toEqual(Count);
    expect(served.hinted.annotations).toEqual({ readOnlyHint: true });
    expect(served.no_schema.inputSchema.additionalProperties).toBe(true);
    expect(Object.values(draft.manifest.resources).map(({ uri }) => uri)).toEqual([
      "n://a",
      "n://notes/{id}",
    ]);
    expect((await client.listPrompts()).prompts).toEqual([
      { name: "plain", arguments: [] },
      { name: "ask", arguments: [{ name: "topic", required: true }] },
    ]);
    expect(draft.skipped.map(({ what }) => what)).toEqual([
      "tool 7",
      "tool 8",
      "resource nowhere",
      "resource open",
      "prompt odd",
    ]);
    expect(draft.notes).toEqual(['lost_ref has no output schema. The $ref "#/$defs/Gone" leads nowhere.']);
  });

  test("keeps its tools when another list is null or fails", async () => {
    const { manifest, skipped } = await importing(
      {
        "tools/list": listing("tools", [{ name: "a", inputSchema }]),
        "resources/list": listing("resources", null),
        "prompts/list": () => ({ error: { code: -32603, message: "No database" } }),
      },
      era,
    );
    expect(Object.keys(manifest.tools)).toEqual(["a"]);
    expect(skipped).toEqual([{ what: "prompts/list", why: "The server failed: No database" }]);
  });
});

const page = (name, nextCursor) => ({ result: { tools: name ? [{ name, inputSchema }] : [], nextCursor } });
const REFUSAL = { error: { code: -32602, message: "Bad cursor" } };

test.each([
  ["an empty cursor that starts again", { first: page("a", "2"), 2: page("b", ""), "": page("a", "2") }],
  ["an empty cursor that is refused", { first: page("a", "2"), 2: page("b", ""), "": REFUSAL }],
  ["an empty cursor that leads on", { first: page("a", ""), "": page("b") }],
  ["a cursor that leads to itself", { first: page("a", "2"), 2: page("b", "2") }],
  ["a number, and an empty page", { first: page("a", 2), 2: page(undefined, 3), 3: page("b", null) }],
])("paging gives each tool once, with %s", async (_, pages) => {
  const { manifest } = await importing({ "tools/list": ({ params }) => pages[params?.cursor ?? "first"] });
  expect(Object.keys(manifest.tools)).toEqual(["a", "b"]);
});
