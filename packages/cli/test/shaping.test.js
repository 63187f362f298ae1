// Functions and formats in the commands around a server.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folder, mcpgen, textOf, upstream } from "@mcpgen/testing";
import { expect, test } from "vitest";
import { ship, start } from "./shipped/helpers.js";

/** A text that only the code of each part holds. */
const SIGNS = {
  date: "clocks go forward",
  markdown: "to write as Markdown",
  xml: "no DTD is read",
  ndjson: "not one JSON value",
};
const ALL = {
  steps: [
    { file: { read: "a.ndjson", as: "ndjson" } },
    { file: { read: "a.xml", as: "xml" } },
    { select: "a.b[*].[date(at, {format: 'weekday'}), markdown(html)]" },
  ],
};
const PLAIN = {
  input: { date: { default: "a" } },
  steps: [{ returns: { markdown: "{{date}}" } }],
  select: "markdown",
};
const project = (tool) =>
  folder({
    "manifest.yaml": { name: "t", tools: { t: tool } },
    "a.ndjson": "1",
    "a.xml": "<a><b><at>2026-04-13</at><html>&lt;i>c&lt;/i></html></b></a>",
  });
const partsIn = (code) => Object.keys(SIGNS).filter((part) => code.includes(SIGNS[part]));

test("a manifest loads the large functions and formats only when it uses them", async () => {
  const spy = folder({
    "spy.cjs": `const fs = require("node:fs"), read = fs.readFileSync;
      fs.readFileSync = (path, ...rest) => (/dist.cli.*js$/.test(path) && console.error(path), read(path, ...rest));`,
  });
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(join(spy, "spy.cjs"))}` };
  const loadedBy = async (tool) => {
    const { stderr } = await mcpgen(["call", project(tool), "t"], { env });
    const chunks = stderr.trim().split(/\r?\n/);
    return partsIn(chunks.map((path) => readFileSync(path, "utf8")).join(""));
  };
  expect(await loadedBy(ALL)).toEqual(Object.keys(SIGNS));
  expect(await loadedBy(PLAIN)).toEqual([]);
});

test("a bundle runs them, and holds the XML parser only when it needs it", async () => {
  const { path } = await ship("server.mjs", ["pack", project(ALL)]);
  expect(textOf(await (await start([path])).call("t"))).toBe('[["Monday","*c*"]]');
  const plain = await ship("server.mjs", ["pack", project(PLAIN)]);
  expect(partsIn(readFileSync(plain.path, "utf8"))).not.toContain("xml");
});

test("a bundle holds the reader of pages when an action asks for it", async () => {
  const root = folder({
    "manifest.yaml": { name: "t", tools: { t: { file: { read: "a.html", as: "readable" } } } },
    "a.html": "<p>One <b>line</b></p>",
  });
  const { path } = await ship("server.mjs", ["pack", root]);
  expect(textOf(await (await start([path])).call("t"))).toBe("One line");
});

test("a bundle holds the YAML writer for a body, and the reader of files for a block", async () => {
  const api = await upstream();
  const send = {
    url: api.url,
    method: "POST",
    headers: { "content-type": "application/yaml" },
    body: "a: {{a}}",
  };
  const packed = async (tool) => {
    const root = folder({ "manifest.yaml": { name: "t", tools: { t: tool } }, "a.txt": "Text" });
    return start([(await ship("server.mjs", ["pack", root])).path]);
  };
  await (await packed({ input: { a: "string" }, http: send })).call("t", { a: "b: c" });
  expect(api.requests.map(({ body }) => String(body))).toEqual(['a: "b: c"']);
  expect(textOf(await (await packed({ content: [{ type: "text", file: "a.txt" }] })).call("t"))).toBe("Text");
});

test("no request goes out without a claim that passed through select or an option", async () => {
  const api = await upstream();
  const send = (org) => ({ http: { url: api.url, query: { org } } });
  const org = { org: "{{@caller.claims.org}}" };
  for (const tool of [
    { steps: [{ id: "orgs", each: [org], select: "$item.org" }, send("{{@steps.orgs.[0]}}")] },
    { steps: [{ returns: org }, { id: "org", select: "org" }, send("{{@steps.org}}")] },
    send("{{date @now zone=@caller.claims.org}}"),
  ]) {
    const { stdout, stderr } = await mcpgen(["call", project(tool), "t", "--caller", "ann"]);
    expect(stdout + stderr).toContain("The caller has no @caller.claims.org");
  }
  expect(api.requests).toEqual([]);
});
