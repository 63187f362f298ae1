import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SchemaValidator, subschemasOf } from "@mcpgen/core/languages";
import { editorSchema, manifestsUnder, YamlFile } from "@mcpgen/core/manifest";
import { ROOT } from "@mcpgen/testing";
import { expect, it } from "vitest";

const schema = editorSchema();
const validator = new SchemaValidator(schema);

it("accepts every shipped manifest", () => {
  const paths = ["examples", "manifests", "packages/cli/assets"].flatMap((name) =>
    manifestsUnder(join(ROOT, name)),
  );
  const dataOf = (path) => new YamlFile(path, readFileSync(path, "utf8")).data;
  expect(paths.length).toBeGreaterThan(3);
  expect(paths.filter((path) => !validator.accepts(dataOf(path)))).toEqual([]);
});

it.each([
  [{ name: "a", version: 1.1, "x-any": 1, tools: null }, true],
  [{ tools: {} }, false],
  [{ name: "a", tools: { a: { retruns: 1 } } }, false],
  [{ name: "a", tools: { a: { input: { id: "strng" } } } }, false],
  [{ name: "a", tools: { a: { input: { id: { type: "array", items: { type: "strng" } } } } } }, false],
  [{ name: "a", tests: [{ answers: "declined" }] }, false],
])("judges %j as %s", (data, fits) => {
  expect(validator.accepts(data)).toBe(fits);
});

it("has a schema for included files, which have no name", () => {
  const included = new SchemaValidator(editorSchema("include"));
  expect([{ tools: {} }, { name: "a" }].map((data) => included.accepts(data))).toEqual([true, false]);
});

it("describes every key", () => {
  const isDescribed = ({ description, $ref, allOf = [] }) =>
    Boolean(description) ||
    [...allOf, ...($ref ? [schema.definitions[$ref.split("/").at(-1)]] : [])].some(isDescribed);
  const keysIn = (node) => [
    ...Object.entries(node.properties ?? {}),
    ...subschemasOf(node).flatMap(([, inner]) => keysIn(inner)),
  ];
  const keys = keysIn(schema);
  expect(keys.length).toBeGreaterThan(200);
  expect(keys.filter(([, node]) => !isDescribed(node)).map(([key]) => key)).toEqual([]);
});
