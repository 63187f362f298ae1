// What a caller writes or changes through one tool comes back through another, and a list is cut at the right item.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SEEDED, textOf } from "@mcpgen/testing";
import { floor } from "@mcpgen/testing/floor";
import fc from "fast-check";
import { expect, it } from "vitest";
import { cutJson } from "../src/operation/cut-json.js";
import { isJson } from "../src/support/is-json.js";
import { serve } from "./serve.js";

const RUNS = { ...SEEDED, numRuns: 80 };
const made = (pieces, limits) => fc.string({ unit: fc.constantFrom(...pieces), maxLength: 4, ...limits });

async function onDisk(actions) {
  const tools = Object.entries(actions).map(([name, file]) => [
    name,
    { input: { v: { optional: true } }, file },
  ]);
  return serve({
    sources: { disk: { type: "files", root: ".", writable: true } },
    tools: Object.fromEntries(tools),
  });
}

it("reads back the XML that it has written", async () => {
  const content = `<r>{{#each v}}<i a="{{a}}"><t>{{b}}</t><!-- c --><c><![CDATA[{{a}}]]>{{b}}</c></i>{{/each}}</r>`;
  const { json } = await onDisk({ write: { write: "a.xml", content }, read: { read: "a.xml", as: "xml" } });
  const text = made([..."a0 <>&\"']\n\r\té😀\u0085\u2028\ufeff", "]]>", "&amp;", "\r\n", "<!--"]);
  const returns = async (v) => {
    await json("write", { v });
    const i = v.map(({ a, b }) => ({ "@a": a, t: b, c: a + b }));
    expect(await json("read")).toEqual({ r: { i } });
  };
  const items = fc.array(fc.record({ a: text, b: text }), { minLength: 2, maxLength: 4 });
  await fc.assert(fc.asyncProperty(items, returns), RUNS);
});

it.each(["csv", "tsv"])("reads back the %s that it has written", async (kind) => {
  const path = `a.${kind}`;
  const { json, call } = await onDisk({
    write: { write: path, content: "{{v}}" },
    read: { read: path, as: "csv" },
  });
  // No cell starts as a formula does, which would get an apostrophe.
  const cell = made([..."a1 #,;|\t\n\r\"'\\é😀", "\r\n", "sep=;"]).filter((text) => !/^\s*[\t\r]/.test(text));
  const row = fc.record({ x: cell, y: cell, z: cell }).filter(({ x, y, z }) => /\S/.test(x + y + z));
  const accepted = floor(70);
  const returns = async (v) => {
    await json("write", { v });
    const result = await call("read");
    if (result.content.length > 1) return;
    accepted();
    expect(JSON.parse(textOf(result))).toEqual(v);
  };
  await fc.assert(fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 5 }), returns), RUNS);
});

it("makes all edits in order if each names one place, and otherwise none", async () => {
  const { call, root } = await onDisk({ edit: { edit: "a.txt", edits: "{{v}}" } });
  const file = join(root, "a.txt");
  const pieces = [..."aabc \né😀", "$&", "\\n"];
  const edit = fc.record({ from: fc.nat(), length: fc.integer({ min: 1, max: 7 }), insert: made(pieces) });
  const [accepted, refused] = [floor(25), floor(10)];
  const agrees = async (before, plans, end) => {
    let [after, isSound] = [before, true];
    const v = plans.map(({ from, length, insert }) => {
      const characters = [...after];
      const start = from % (characters.length || 1);
      const old = characters.slice(start, start + length).join("") || "a";
      const at = after.indexOf(old);
      isSound &&= at !== -1 && at === after.lastIndexOf(old);
      after = after.slice(0, at) + insert + after.slice(at + old.length);
      return { old, new: insert };
    });
    const saved = (text) => `top\n${text}`.replaceAll("\n", end);
    // The first line stays, and shows which line end the file has.
    if (v.some(({ old }) => old.startsWith("\n"))) return;
    writeFileSync(file, saved(before));
    const { isError = false } = await call("edit", { v });
    (isError ? refused : accepted)();
    expect([isError, readFileSync(file, "utf8")]).toEqual([!isSound, saved(isSound ? after : before)]);
  };
  const text = made(pieces, { minLength: 8, maxLength: 20 });
  const plans = fc.array(edit, { minLength: 1, maxLength: 3 });
  await fc.assert(fc.asyncProperty(text, plans, fc.constantFrom("\n", "\r\n"), agrees), RUNS);
});

it("cuts any list after the last whole item that fits", () => {
  const accepted = floor(80);
  const agrees = (items, share) => {
    const most = Math.floor((JSON.stringify(items).length * share) / 100);
    const kept = items.findIndex((_, at) => JSON.stringify(items.slice(0, at + 1)).length > most);
    if (kept < 1) return;
    accepted();
    expect(cutJson(JSON.stringify(items), most)).toEqual({
      text: JSON.stringify(items.slice(0, kept)),
      cuts: [{ path: [], unit: "item", kept, all: items.length }],
    });
  };
  const list = fc.array(fc.jsonValue({ maxDepth: 2 }), { minLength: 4 });
  fc.assert(fc.property(list, fc.integer({ min: 20, max: 99 }), agrees), SEEDED);
});

it("takes for JSON exactly what JSON.parse takes", () => {
  const [accepted, refused] = [floor(300), floor(300)];
  const agrees = (value, indent, place, dropped, added) => {
    const json = JSON.stringify(value, null, indent);
    const at = place % (json.length + 1);
    const text = json.slice(0, at) + added + json.slice(at + dropped);
    let isParsed = true;
    try {
      JSON.parse(text);
    } catch {
      isParsed = false;
    }
    (isParsed ? accepted : refused)();
    expect(isJson(text), text).toBe(isParsed);
  };
  const added = made([...'"\\,:{}[]01.-+eu \n\0\u00a0', "null", "\\u00e9"], { maxLength: 2 });
  const value = fc.jsonValue({ maxDepth: 2 });
  fc.assert(fc.property(value, fc.nat(1), fc.nat(), fc.nat(2), added, agrees), { ...SEEDED, numRuns: 2000 });
});
