// JSON that nothing reshapes stays bytes. Each shortcut is compared here with the plain way to the same result.
import { connectHttp, ERAS, SEEDED, textOf, upstream } from "@mcpgen/testing";
import { floor } from "@mcpgen/testing/floor";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Secrets } from "../src/call/secrets.js";
import { escapeJson } from "../src/support/escape-json.js";
import { escapedBlock, escapedForm, serialize } from "../src/support/escaped-text.js";
import { parseJson } from "../src/support/json.js";
import { parsedSizeOf } from "../src/support/json-size.js";
import { quoteUnsafeIntegers } from "../src/support/long-integers.js";
import { includesAny } from "../src/support/needles.js";
import { forWriting, fromUtf8 } from "../src/support/utf8.js";
import { serve } from "./serve.js";
import { served } from "./serve-http.js";

const RUNS = 3000;
const PADDING = "padding ".repeat(300);
const joined = (parts, maxLength) => fc.array(parts, { maxLength }).map((list) => list.join(""));
const from = (words) => fc.constantFrom(...words.split(" "));

const space = fc.constantFrom("", "", "", " ", "\n  ", "\r\n\t");
const digits = joined(from("0 0 0 1 5 9"), 19);
const number = fc.oneof(
  fc
    .tuple(from("-  "), from("0 1 7 90"), from(".  "), digits)
    .map((parts) => parts.join(""))
    .filter((text) => !/^-?0\d|\.$/.test(text)),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
  from(
    "0 -0 -0.0 1.0 1E3 1e-7 0.000001 0.0000001 1e21 1e20 1e999 9007199254740991 9007199254740992 -9007199254740993",
  ),
);
const string = joined(
  from(
    String.raw`a b 0 1 , : { ] é € 🙂 ${"\u2028 \x7f \ufeff \ufffd"} \" \\ \/ \n \t \b \u0061 \u00E9 \u0000 \u000a \u0022 \ud83d \ude42 1234567890123456`,
  ),
  5,
).map((text) => `"${text}"`);
const key = fc.oneof(
  { arbitrary: string, weight: 3 },
  from(String.raw`"a" "\u0061" "1" "\u0030" "__proto__" "toJSON"`),
);
const spaced = (part) => fc.tuple(space, part, space).map((parts) => parts.join(""));
const { value } = fc.letrec((tie) => ({
  value: spaced(
    fc.oneof({ maxDepth: 3 }, fc.oneof(number, string, from("true false null")), tie("list"), tie("object")),
  ),
  list: fc.array(tie("value"), { maxLength: 4 }).map((items) => `[${items}]`),
  object: fc
    .array(fc.tuple(spaced(key), tie("value")), { maxLength: 4 })
    .map((members) => `{${members.map((pair) => pair.join(":"))}}`),
}));
const document = fc
  .tuple(space, value, space)
  .map(([before, text, after]) => Buffer.from(`${before}["${PADDING}",${text}]${after}`));

/** Puts a byte in, changes one or drops one, away from the padding. */
const mutated = fc
  .tuple(
    document,
    fc.nat(),
    fc.constantFrom(...Buffer.from('"\\,:{}[]01.-+eut \n\0\x1f'), 0x80, 0xc3, 0xff),
    fc.nat(2),
  )
  .map(([bytes, place, byte, kind]) => {
    const at = bytes.length - (place % (bytes.length - PADDING.length));
    return Buffer.concat([
      bytes.subarray(0, at),
      Buffer.from(kind < 2 ? [byte] : []),
      bytes.subarray(kind > 0 ? at + 1 : at),
    ]);
  });

const strictly = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

describe("escapeJson", () => {
  it.each([
    ["generated", document, 0.7],
    ["mutated", mutated, 0.15],
  ])("gives what parsing and writing give, or nothing, for %s JSON", (_, inputs, share) => {
    const taken = floor(share * RUNS);
    const agrees = (bytes) => {
      const escaped = escapeJson(bytes, 80_000);
      if (!escaped) return;
      taken();
      expect(escaped).toBe(escapedForm(JSON.stringify(parseJson(strictly.decode(bytes)))));
    };
    fc.assert(fc.property(inputs, agrees), { ...SEEDED, numRuns: RUNS });
  });

  it("gives all of a text or none, at every limit", () => {
    const json = Buffer.from(`{"p":"${PADDING}", "a":[1e20,"\\u00e9\\"",true]}`);
    const whole = escapeJson(json, 80_000);
    for (let most = whole.length - 60; most <= whole.length + 2; most++)
      expect(escapeJson(json, most)).toBe(most < whole.length ? undefined : whole);
  });

  it.each([
    ["deep", "[".repeat(50_000) + "]".repeat(50_000)],
    ["wide", JSON.stringify(Object.fromEntries(Array.from({ length: 5000 }, (_, n) => [`k${n}`, 1])))],
    ["dense with unusual numbers", `[${Array(5000).fill("1.0")}]`],
  ])("leaves JSON that is %s to the parser", (_, json) =>
    expect(escapeJson(Buffer.from(json), 1e6)).toBeUndefined(),
  );
});

describe("the other shortcuts", () => {
  it("finds a long integer wherever it stands", () => {
    const agrees = (text, shift) => {
      const json = " ".repeat(shift) + text;
      expect(parseJson(json)).toEqual(JSON.parse(quoteUnsafeIntegers(json)));
    };
    fc.assert(fc.property(value, fc.nat(16), agrees), { ...SEEDED, numRuns: 1000 });
    for (let shift = 0; shift < 34; shift++)
      for (const text of ["9007199254740993", "-9007199254740993", "[1,9007199254740993]"])
        agrees(text, shift);
  });

  it("never estimates more than 320 bytes of heap for a character", () => {
    const dense = joined(from('{ [ : , . "" "1": 1234567890123456'), 8);
    const isBounded = (text) =>
      parsedSizeOf(`1234567890123456${text.repeat(50)}`) <= 320 * (16 + 50 * text.length);
    fc.assert(fc.property(dense, isBounded), SEEDED);
  });

  it("finds any of many strings in a long text", () => {
    const word = fc.string({ unit: from("a b é 🙂"), minLength: 6, maxLength: 80, size: "max" });
    let found = 0;
    const agrees = (needles, noise, cut, place) => {
      const parts = [noise, PADDING, noise];
      parts.splice(place, 0, needles[0].slice(cut));
      const text = parts.join("");
      const expected = needles.some((needle) => text.includes(needle));
      found += Number(expected);
      return includesAny(text, needles) === expected;
    };
    fc.assert(fc.property(fc.array(word, { minLength: 1 }), word, fc.nat(1), fc.nat(3), agrees), {
      ...SEEDED,
      numRuns: 1000,
    });
    expect(found).toBeGreaterThan(400);
    expect(found).toBeLessThan(900);
  });

  it("finds in the escaped bytes each secret that masking would", () => {
    const secret = fc.string({
      unit: fc.constantFrom(...'ab"\\/\n<é🙂', "\ud83d"),
      minLength: 1,
      maxLength: 20,
    });
    const masked = floor(100);
    const isFound = (word, isOwn, encode) => {
      const secrets = new Secrets(isOwn ? ["another-secret"] : [word]).forRequest();
      if (isOwn) secrets.addOwn(word);
      const text = JSON.stringify([PADDING, `${encode(word.toWellFormed())}🙂`]);
      if (secrets.mask(text) === text) return true;
      masked();
      return secrets.foundInEscaped(escapedForm(text));
    };
    const encodings = fc.constantFrom(String, encodeURIComponent, (text) =>
      Buffer.from(text).toString("base64"),
    );
    fc.assert(fc.property(secret, fc.boolean(), encodings, isFound), SEEDED);
    expect(new Secrets(["another-secret"]).foundInEscaped(escapedForm(PADDING))).toBe(false);
  });

  it("converts UTF-8 as Buffer does", () => {
    const agrees = (text, stray) => {
      const bytes = Buffer.concat([Buffer.from(text + PADDING + text), stray]);
      expect(fromUtf8(bytes)).toBe(bytes.toString());
      expect(Buffer.from(forWriting(bytes.toString())).equals(Buffer.from(bytes.toString()))).toBe(true);
    };
    const texts = fc.oneof(fc.string({ unit: "binary" }), fc.constant("\ufeff\0\uffff"));
    fc.assert(fc.property(texts, fc.uint8Array({ maxLength: 1 }), agrees), SEEDED);
  });

  it.each([
    ["as it came", () => {}],
    ["with another text", (block) => Object.assign(block, { text: "changed" })],
    ["with another member", (block) => Object.assign(block, { annotations: { priority: 1 } })],
  ])("writes a block %s as JSON.stringify does", (_, change) => {
    const block = escapedBlock(escapedForm('{"a":"é\\n"}'));
    change(block);
    const message = { result: { content: [block, { type: "text", text: "[€]" }], _meta: {} }, id: "é" };
    expect(String(serialize(message, "<", ">"))).toBe(`<${JSON.stringify(message)}>`);
  });
});

describe("a tool", () => {
  const KEY = 'k3y/"é"+0123456789';
  const padded = (members) => `{ "pad": "${PADDING}", ${members} }`;
  const ROWS = JSON.stringify(
    Array.from({ length: 200 }, (_, id) => ({ id, name: `Zoë ${id}` })),
    null,
    1,
  );
  const JSON_TYPE = "application/json";

  /** `kept` is whether the reply stays bytes. A step's result never does, so the same action in one is the yardstick. */
  it.each([
    ["indented", true, ROWS],
    ["with a charset", true, ROWS, {}, "application/vnd.api+json; charset=UTF-8"],
    ["with unusual tokens", true, padded(String.raw`"n": [1.0, 9007199254740993], "s": "\u00e9\/"`)],
    ["with a view", true, ROWS, { view: { chart: "line", x: "id", y: "id" } }],
    ["with a cache", true, ROWS, { cache: "1m" }],
    ["with a secret", false, padded(`"echo": ${JSON.stringify(KEY)}`)],
    ["with a secret in escapes", false, padded(String.raw`"echo": "\u006b3y\/\"\u00e9\"+0123456789"`)],
    ["with a secret in base64", false, padded(`"echo": "${Buffer.from(`me:${KEY}`).toString("base64")}"`)],
    ["with a key twice", false, padded('"a": 1, "b": 2, "a": 3')],
    ["with keys of digits", false, padded('"2": 1, "1": 2')],
    ["with a byte-order mark", false, `\ufeff${ROWS}`],
    ["that is not UTF-8", false, Buffer.from(ROWS, "latin1")],
    ["in another charset", false, ROWS, {}, "application/json; charset=iso-8859-1"],
    ["that is text", false, ROWS, {}, "text/plain"],
    ["that is invalid", false, padded('"a": 1,')],
    ["over maxOutput", false, ROWS, { maxOutput: 4000 }],
    ["as CSV", false, ROWS, { format: "csv" }],
    ["with a select", false, ROWS, { select: "[].name" }],
    ["with an output schema", false, ROWS, { outputSchema: { type: "array" } }],
  ])("gives the same for a reply %s", async (_, kept, body, keys = {}, type = JSON_TYPE) => {
    const api = await upstream(() => ({ headers: { "content-type": type }, body }));
    const { select, ...shared } = keys;
    const work = { http: { url: api.url }, ...(select && { select }) };
    const tools = { direct: { ...work, ...shared }, stepped: { steps: [{ id: "s", ...work }], ...shared } };
    const { app, call } = await serve({ env: { KEY: { secret: true } }, tools }, { env: { KEY } });
    const [direct, stepped] = [await call("direct"), await call("stepped")];
    if (direct.isError) expect(stepped.content[0].text).toContain(direct.content[0].text);
    else expect(direct).toEqual(stepped);
    expect(JSON.stringify(direct)).not.toContain("0123456789");

    const sent = await sentBy(app.createServer(), "direct");
    expect(sent.result.content).toEqual(direct.content);
    if (!keys.cache)
      expect("get" in Object.getOwnPropertyDescriptor(sent.result.content[0], "text")).toBe(kept);
  });

  async function servingRows(manifest) {
    const api = await upstream(() => ({ headers: { "content-type": JSON_TYPE }, body: ROWS }));
    const http = { url: api.url };
    return served({ tools: { direct: { http }, selected: { http, select: "@" } }, ...manifest });
  }

  it.each(ERAS)("gives each host on %s what it would give of parsed data", async (era) => {
    const { url } = await servingRows();
    for (const name of ["gemini-cli-mcp-client", "codex-mcp-client", "opencode", "claude-code"]) {
      const client = await connectHttp(era, url, { name });
      expect(await client.call("direct")).toEqual(await client.call("selected"));
    }
  });

  it("applies a caller's select", async () => {
    const client = await connectHttp(ERAS[0], (await servingRows({ search: true })).url);
    expect(textOf(await client.call("call_tool", { name: "direct", select: "[7].name" }))).toContain("Zoë 7");
    expect(textOf(await client.call("call_tool", { name: "direct", select: "length(@)" }))).toBe("200");
  });
});

/** The message that a server hands its transport for a call. */
async function sentBy(server, name) {
  const transport = { start() {}, close() {} };
  const sent = new Promise((resolve) => {
    transport.send = async (message) => resolve(message);
  });
  await server.connect(transport);
  transport.onmessage({ jsonrpc: "2.0", id: 1, method: "tools/call", params: { name } });
  return sent;
}
