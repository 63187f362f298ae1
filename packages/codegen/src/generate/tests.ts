// The manifest's tests as one vitest file. One, because a test sees what earlier ones wrote.
import type { ExpectSpec, PlacedTest } from "@mcpgen/core/manifest";
import { isFields, keepIntegers, mapValues, withoutUndefined } from "@mcpgen/core/support";
import { jsonFile, type OutputFile } from "../project/output.js";
import type { FindSecret } from "../project/secrets.js";
import { type Comments, commented } from "../source/comments.js";
import { Code, finish, indented, sourceOf } from "../source/value.js";

export const VITEST = { vitest: "^4.1.12" };
export const TEST_SCRIPTS = { test: "vitest run", typecheck: "tsc -p test" };
export const TEST_PATHS = /^(test|vitest\.config\.ts|test\/(server\.test\.ts|tsconfig\.json))$/i;

const CONFIG = `import { defineConfig } from "vitest/config";

export default defineConfig({
  // Each operation has a timeout of its own.
  test: { include: ["test/**/*.test.ts"], testTimeout: 0, hookTimeout: 0 },
});
`;

const HEADER = `import { testServer } from "mcpgen/testing";
import { afterAll, expect, test } from "vitest";
import definition from "../src/server.js";

// Its files and databases are scratch copies. The tests run in order, and each sees what earlier ones wrote.
const server = testServer(definition);
afterAll(() => server.close());`;

/** vitest obeys these wherever they stand in a file, even inside a string. */
const PRAGMA = /(?<=@(?:vitest|jest))-(?=environment)|(?<=@module)-(?=tag)/g;

export const nameOf = ({ name, tool, resource, prompt }: PlacedTest): string =>
  name ?? tool ?? resource ?? prompt ?? "";

/** To toMatchObject, `{}` fits any value. A copy also loses the marks of long integers, which a reply has as text. */
function expectedJson(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(expectedJson);
  if (!isFields(value)) return value;
  const isEmpty = Object.keys(value).length === 0;
  return isEmpty
    ? new Code("expect.toSatisfy((value) => value instanceof Object && !Array.isArray(value))")
    : mapValues(value, expectedJson);
}

function regexSource(pattern: string): string {
  const isLiteral =
    new RegExp(pattern).source === pattern && /^[ -~]+$/.test(pattern) && !/\\[^bdsw\W]/i.test(pattern);
  return isLiteral ? `/${pattern}/` : `new RegExp(${JSON.stringify(pattern)})`;
}

function assertions(
  { error, contains = [], matches, text, json }: ExpectSpec,
  comments?: Comments,
): string[] {
  const line = (subject: string, matcher: string, value: unknown, about?: Comments): string[] => {
    const lead = `expect(${subject}).${matcher}(`;
    return commented(`${lead}${sourceOf(value, 96 - lead.length, 1, about)});`, about);
  };
  const about = (...path: (string | number)[]): Comments | undefined => comments?.at(...path);
  const parts = [contains]
    .flat()
    .flatMap((part, index) => line("reply.text", "toContain", part, about("contains", index)));
  const wanted = expectedJson(json);
  const isWhole = typeof wanted !== "object" || wanted === null || wanted instanceof Code;
  return [
    ...line("reply.isError, reply.text", "toBe", error !== undefined && error !== false, about("error")),
    ...(typeof error === "string" ? line("reply.text", "toContain", error) : []),
    ...commented(parts.join("\n"), about("contains")),
    ...(matches === undefined
      ? []
      : line("reply.text", "toMatch", new Code(regexSource(matches)), about("matches"))),
    ...(text === undefined ? [] : line("reply.text", "toBe", text, about("text"))),
    ...(json === undefined
      ? []
      : line("reply.json", isWhole ? "toEqual" : "toMatchObject", wanted, about("json"))),
  ];
}

function testSource(test: PlacedTest, comments: Comments | undefined): string {
  const { name: _, expect = {}, definedIn: __, index: ___, ...keys } = test;
  const call = keepIntegers(keys, withoutUndefined(keys));
  const body = [
    `const reply = await server.call(${sourceOf(call, 68, 1, comments)});`,
    ...commented(assertions(expect, comments?.at("expect")).join("\n"), comments?.at("expect")),
  ];
  return `test(${sourceOf(nameOf(test))}, async () => {\n  ${indented(body.join("\n"))}\n});`;
}

export function testFiles(
  tests: readonly PlacedTest[],
  comments: Comments | undefined,
  findSecret: FindSecret,
  warnings: Set<string>,
): [string, OutputFile][] {
  const sources = tests.flatMap((test, index) => {
    const about = comments?.at(index);
    const secret = findSecret(JSON.stringify({ ...test, definedIn: undefined }));
    if (secret === undefined) return commented(testSource(test, about), about);
    const name = findSecret(nameOf(test)) ? `number ${index + 1}` : nameOf(test);
    warnings.add(
      `The test "${name}" is only a test.todo, because it holds ${secret}. Give it a made-up value.`,
    );
    return commented(`test.todo(${sourceOf(name)});`, about);
  });
  const source = [HEADER, ...commented(sources.join("\n\n"), comments)].join("\n\n");
  const compilerOptions = { noEmit: true, rootDir: ".." };
  return [
    ["vitest.config.ts", { content: CONFIG }],
    [
      "test/tsconfig.json",
      jsonFile({ extends: "../tsconfig.json", compilerOptions, include: ["**/*.test.ts"] }),
    ],
    ["test/server.test.ts", { content: `${finish(source).replace(PRAGMA, "\\x2d")}\n` }],
  ];
}
