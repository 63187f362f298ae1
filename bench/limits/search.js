// What a caller of search_tools and call_tool may send, and replies that are cut or written as CSV.
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

const calling = (name, input, expect, tool, data = times(2000, (id) => ({ id }))) => ({
  files: {
    "manifest.yaml": JSON.stringify({ name: "x", search: true, tools: { t: { file: "a.json", ...tool } } }),
    "a.json": typeof data === "string" ? data : JSON.stringify(data),
  },
  request: { method: "tools/call", params: { name, arguments: input } },
  expect,
});
const selecting = (select, expect) => calling("call_tool", { name: "t", select }, expect);
const replying = (data, expect, tool) => calling("t", {}, expect, tool, data);

export const SEARCH_CASES = {
  "long query": calling("search_tools", { query: "a ".repeat(2_000_000) }, /Invalid arguments/),
  "query of many words": calling("search_tools", { query: times(400, (n) => `w${n}`).join(" ") }, /"text"/),
  "long tool name": calling("call_tool", { name: "aB".repeat(2_000_000) }, /There is no tool/),
  "long caller's select": selecting("(".repeat(1_000_000), /over 1000 characters/),
  "doubling caller's select": selecting(`@${" | [@, @][]".repeat(80)}`, /far more data/),
  "padding caller's select": selecting("pad_left('', `500000000`)", /far more data/),
  "seeking caller's select": selecting("contains(to_string(@), to_string(@))", /at most 1000 characters/),
  "looping caller's select": selecting("[?$[?$[?$[?id < `0`]]]]", /took over|far more data/),
  "cut of a deep list": replying(`${"[".repeat(2000)}"${"x".repeat(4_000_000)}"${"]".repeat(2000)}`, /Cut:/),
  "cut of a long list": (scale) =>
    replying({ items: times(30_000 * scale, (id) => ({ id })) }, /items in items/),
  "CSV of items that share no key": (scale) =>
    replying(
      times(10_000 * scale, (n) => ({ [`k${n}`]: 1 })),
      /Cut:/,
      { format: "csv" },
    ),
};
