import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "@mcpgen/core";
import { parseTemplate, renderText } from "@mcpgen/core/languages";
import { folder, SEEDED } from "@mcpgen/testing";
import { floor } from "@mcpgen/testing/floor";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { literal } from "../../src/import/text.js";
import { manifestText } from "../../src/import/yaml.js";
import { draftOf, fixture } from "./imported.js";

const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 12 });

test("any text renders as itself", () => {
  const scope = { input: {}, data: () => undefined };
  fc.assert(
    fc.property(textOf("{", "{{", "}", "}}", "\\", " ", "\n", "a", '"', "~", "!"), (text) => {
      expect(renderText(parseTemplate(literal(text)), scope)).toBe(text);
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

const pathsIn = (value, path = []) =>
  typeof value === "object" && value !== null
    ? Object.entries(value).flatMap(([key, member]) => [[...path, key], ...pathsIn(member, [...path, key])])
    : [];

const ODD_VALUES = [
  null,
  true,
  -1,
  1e21,
  "",
  " ",
  "{{x}}",
  "a\\",
  "<<",
  "__proto__",
  "a: #b\n\t c",
  "[",
  "/{a}",
  [],
  [null],
  {},
];

test.each(["library.swagger.yaml", "garden.openapi.yaml"])(
  "%s, however damaged, gives a valid manifest",
  async (name) => {
    const original = parse(fixture(name));
    const paths = pathsIn(original).filter(([key]) => key !== "swagger" && key !== "openapi");
    const value = fc.constantFrom(...ODD_VALUES, { $ref: "#" }, { $ref: "#/nothing" });
    const damage = fc.array(fc.tuple(fc.constantFrom(...paths), value, fc.boolean()), {
      minLength: 1,
      maxLength: 5,
    });
    const file = join(folder(), "manifest.yaml");
    const withTools = floor(45);
    await fc.assert(
      fc.asyncProperty(damage, async (changes) => {
        const description = structuredClone(original);
        for (const [path, odd, renames] of changes) {
          const holder = path.slice(0, -1).reduce((inner, key) => inner?.[key], description);
          if (typeof holder !== "object" || holder === null) continue;
          const isKey = renames && typeof odd === "string";
          const [key, value] = isKey ? [odd, holder[path.at(-1)]] : [path.at(-1), structuredClone(odd)];
          Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
        }
        const draft = await draftOf(description, { outputSchemas: true });
        const text = manifestText(draft);
        writeFileSync(file, text);
        expect(await check(file)).toEqual([]);
        expect(parse(text).tools ?? {}).toEqual(draft.manifest.tools);
        if (Object.keys(draft.manifest.tools).length > 0) withTools();
      }),
      { ...SEEDED, numRuns: 60 },
    );
  },
);
