import { basename } from "node:path";
import { expect, it } from "vitest";
import { serve } from "./serve.js";

const NAME = basename(process.execPath);

function program(stdout, stderr, code, more) {
  const [out, err] = [stdout, stderr].map((text) => JSON.stringify(text));
  const script = `process.stdout.write(${out}); process.stderr.write(${err}); process.exitCode = ${code}`;
  return { command: { run: [process.execPath, "-e", script], okCodes: [0, 1], ...more } };
}

async function reply(tool) {
  const options = { env: { KEY: "hunter2-key" } };
  const { call } = await serve({ env: { KEY: { secret: true } }, tools: { t: tool } }, options);
  const { isError = false, content } = await call("t");
  return [isError, ...content.map(({ text }) => text.replaceAll(NAME, "node"))];
}

it.each([
  ["FAILED x", "warn", "node exited with code 2:\nwarn\n\nstdout:\nFAILED x"],
  ["FAILED x", "", "node exited with code 2:\nFAILED x"],
  ["", "warn", "node exited with code 2:\nwarn"],
  ["", "", "node exited with code 2, and printed nothing."],
  ["a\0b", "warn", "node exited with code 2:\nwarn\n\nstdout:\n(3 bytes of binary data)"],
  ["hunter2-key", "warn", "node exited with code 2:\nwarn\n\nstdout:\n***"],
])("a failure with stdout %j and stderr %j", async (stdout, stderr, message) => {
  expect(await reply(program(stdout, stderr, 2))).toEqual([true, message]);
});

it.each([
  ["out", "progress", 0, ["out"]],
  ["", "", 0, ["Done. The result is empty."]],
  ["", "v1.2", 0, ["Done. The result is empty.", "[node exited with code 0. stderr:\nv1.2]"]],
  ["", "", 1, ["Done. The result is empty.", "[node exited with code 1.]"]],
  ["out", "progress", 1, ["out"]],
  ["", "bad hunter2-key", 1, ["Done. The result is empty.", "[node exited with code 1. stderr:\nbad ***]"]],
])("a success with stdout %j, stderr %j and code %i", async (stdout, stderr, code, texts) => {
  expect(await reply(program(stdout, stderr, code))).toEqual([false, ...texts]);
});

it("keeps the note out of the result, and gives it once", async () => {
  const steps = [{ each: [1, 2], ...program("", "", 1, { as: "json" }), select: "[0]" }];
  expect(await reply({ steps })).toEqual([false, "[null,null]", "[node exited with code 1.]"]);
});

it("keeps the note when the output cannot be read", async () => {
  expect(await reply(program("Usage", "no config", 1, { as: "json" }))).toEqual([
    true,
    expect.stringMatching(/not valid JSON.*\nnode exited with code 1. stderr:\nno config\nAlready done/s),
  ]);
});
