import { expect, it } from "vitest";
import { serve } from "./serve.js";

const valueFrom = async (dotenv) =>
  (
    await serve(
      { env: { T_KEY: { optional: true } }, tools: { t: { returns: "[{{@env.T_KEY}}]" } } },
      { files: { ".env": dotenv } },
    )
  ).text("t");

it.each([
  ["export T_KEY = a b # note", "[a b]"],
  ['T_KEY="a#b"', "[a#b]"],
  ["T_KEY='one\ntwo'", "[one\ntwo]"],
  ["T_KEY= # unset", "[]"],
  ["OTHER=a#b\nnot a setting\nT_KEY=$OTHER", "[$OTHER]"],
])("reads %j", async (dotenv, expected) => expect(await valueFrom(dotenv)).toBe(expected));

it.each([
  ["T_KEY=pass#word", "holds a #"],
  ['T_KEY="password', "unmatched or typographic"],
  ["T_KEY=“password”", "unmatched or typographic"],
  ["T_KEY password", "does not set T_KEY"],
  ["set T_KEY=password", "does not set T_KEY"],
])("refuses %j instead of misreading it", async (dotenv, cause) => {
  const { diagnostics } = await valueFrom(`\n${dotenv}`).catch((error) => error);
  expect(diagnostics).toMatchObject([
    { rule: "invalid-env-file", line: 2, message: expect.stringContaining(cause) },
  ]);
  expect(diagnostics[0].message).not.toContain("word");
});

it("passes over a folder named .env, which is a Python environment", async () => {
  const manifest = { env: { T_KEY: { default: "a" } }, tools: { t: { returns: "{{@env.T_KEY}}" } } };
  const { text } = await serve(manifest, { files: { ".env/pyvenv.cfg": "" } });
  expect(await text("t")).toBe("a");
});
