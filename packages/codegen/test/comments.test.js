import { readManifest } from "@mcpgen/core/manifest";
import { folder, ROOT, SEEDED } from "@mcpgen/testing";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { generateProject } from "../src/generate/project.ts";
import { gather } from "../src/project/shipment.ts";
import { Comments } from "../src/source/comments.ts";
import { finish, sourceOf } from "../src/source/value.ts";

// It needs a build, and holds no comment.
vi.mock("../src/generate/vendor.ts", () => ({ vendorTarball: () => "" }));

async function sourcesOf(files) {
  const written = readManifest(folder(files));
  expect(written.diagnostics).toEqual([]);
  const installation = { root: ROOT, version: "1.0.0", dependencies: {} };
  const project = await generateProject(await gather(written.manifest), written, installation);
  return [...project.files]
    .filter(([name]) => /^(src|test)\/(?!main).*\.ts$/.test(name))
    .map(([name, { content }]) => `==== ${name}\n${content.replace(/^import .*\n+/gm, "")}`)
    .join("");
}

const MANIFEST = `# yaml-language-server: $schema=schema.json
# The head,
#
#   on three lines.
mcpgen: 1 # a key that is not generated
name: desk
include: [more.yaml]
env:
  # above a variable
  KEY: { secret: true } # beside it
sources:
  api:
    type: http
    url: "https://example.com/#not-a-comment" # beside a URL
    # timeout: 5s

x-parts:
  # above an anchor
  id: &id
    type: integer
    minimum: 1 # inside an anchor
  unused: 1 # of nothing
# above the tools
tools:
  # above a tool
  get:
    description: | # beside a block
      # not a comment
      Text.
    # above the input
    input:
      id: *id
      filter:
        type: object
        properties:
          # above a property
          tag: { type: string }
      other: { <<: *id, optional: true }
    steps:
      # above a step
      - id: first # beside its first key
        http: /a
      - command:
          - git
          - log # beside a word
      # below the steps
  # above the next tool
  put: { returns: a } # beside a whole tool
# above the tests
tests:
  # above a test
  - name: gets # beside its name
    tool: put
    input: {
      a: 1, # inside braces
    }
    expect:
      # above an expectation
      contains: [a]
# the end`;

const MORE = `# the head of an included file
prompts:
  ask:
    input:
      tone:
        type: string
        complete: [warm] # beside suggestions
    body: Hello
tests:
  - prompt: ask # in an included test
`;

test("each comment stands at its place, whatever the line ends", async () => {
  const sources = await sourcesOf({ "manifest.yaml": MANIFEST, "more.yaml": MORE });
  await expect(sources).toMatchFileSnapshot("comments.txt");
  const windows = `\uFEFF${MANIFEST.replaceAll("\n", "\r\n")}`;
  expect(await sourcesOf({ "manifest.yaml": windows, "more.yaml": MORE })).toBe(sources);
});

test("no comment is lost, on whichever line it stands", async () => {
  const lines = MANIFEST.replace(/ +description: \|.*?Text\.\n/s, "").split("\n");
  const place = fc.record({ line: fc.nat(lines.length - 1), indent: fc.nat(10), isBeside: fc.boolean() });
  await fc.assert(
    fc.asyncProperty(fc.array(place, { minLength: 20, maxLength: 20 }), async (places) => {
      const changed = [...lines];
      for (const [index, { line, indent, isBeside }] of places.entries())
        changed[line] += `${isBeside && line > 0 ? " " : "\n"}${" ".repeat(indent)}# mark ${index}.`;
      const sources = await sourcesOf({ "manifest.yaml": changed.join("\n"), "more.yaml": MORE });
      for (const index of places.keys()) expect(sources).toMatch(new RegExp(`^ *// .*mark ${index}\\.`, "m"));
    }),
    { ...SEEDED, numRuns: 15 },
  );
});

function withComment(text, path = ["a"], isAfter = false) {
  const comments = new Comments();
  comments.add(path, { lines: [text], isAfter, rank: 0 });
  return finish(sourceOf({ a: [1], b: 2 }, 100, 0, comments));
}

test("a comment's text, and the key that it names, stay data", () => {
  const text = fc.string({
    unit: fc.constantFrom("*/", "/*", "c: 3,", ..."\n\r\u2028\u2029\u202e\u0085`\\}"),
  });
  fc.assert(
    fc.property(text, text, fc.boolean(), (line, key, isAfter) => {
      const source = withComment(line, ["a", key], isAfter);
      expect(new Function(`return ${source}`)()).toEqual({ a: [1], b: 2 });
      expect(source).toMatch(/^[ -~\n]*$/);
    }),
    SEEDED,
  );
});

test.each([
  ["@ts-nocheck", "@\\ts-nocheck"],
  ["biome-ignore lint: no", "biome\\-ignore lint: no"],
  ["eslint-disable-next-line", "eslint\\-disable-next-line"],
  ["see //# sourceMappingURL=a", "see //# source\\MappingURL=a"],
  ["@__PURE__", "@\\__PURE__"],
  ['/ <reference path="a" />', '/ <reference path="a" />'],
  ["It's {{@env.A}} & <b>, é */", "It's {{@env.A}} & <b>, é */"],
])("%s is no directive", (text, written) => {
  expect(withComment(text)).toContain(`\n  // ${written}\n`);
});
