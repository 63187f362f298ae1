// A new case is a file: bad/NAME.yaml beside the bad/NAME.txt that it must give. Update them with `vitest -u`.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { check } from "../src/index.js";

const BAD = join(import.meta.dirname, "bad");

it.each(readdirSync(BAD).filter((name) => name.endsWith(".yaml")))("%s", async (name) => {
  const diagnostics = await check(join(BAD, name));
  expect(diagnostics).not.toEqual([]);
  const lines = diagnostics.map(
    ({ line, column, endColumn, rule, message }) => `${line}:${column}-${endColumn} ${rule}: ${message}\n`,
  );
  await expect(lines.join("")).toMatchFileSnapshot(join(BAD, name.replace(/yaml$/, "txt")));
});
