import { readFileSync } from "node:fs";
import { join } from "node:path";
import { textOf } from "@mcpgen/testing";
import { expect, it } from "vitest";
import { serve } from "./serve.js";

const append = (text, path = "{{p}}") => [
  { id: "old", file: { source: "disk", read: path } },
  { file: { source: "disk", write: path, content: `{{@steps.old}}${text}` } },
];

async function served(tools, handlers) {
  const input = { p: { type: "string", default: "a.txt" }, x: { optional: true } };
  const manifest = {
    sources: { disk: { type: "files", root: "root", writable: true } },
    tools: Object.fromEntries(Object.entries(tools).map(([name, tool]) => [name, { input, ...tool }])),
  };
  const server = await serve(manifest, { files: { "root/a.txt": "", "root/b.txt": "" }, handlers });
  return { ...server, saved: (name = "a.txt") => readFileSync(join(server.root, "root", name), "utf8") };
}

/** A handler that returns once `count` calls have reached it. */
function meeting(count) {
  const arrived = [];
  return () =>
    new Promise((resolve) => {
      if (arrived.push(resolve) >= count) for (const go of arrived) go();
    });
}

it.each([
  ["nested steps", [{ each: "{{x}}", steps: append("{{@item}}") }], [1, 2, 3, 4, 5, 6], "123456"],
  [
    "a loop in a loop",
    [{ each: "{{x}}", steps: [{ each: "{{@item}}", steps: append("{{@item}}") }] }],
    [[1, 2], [3], [4, 5]],
    "12345",
  ],
  [
    "plain writes",
    [{ each: "{{x}}", file: { write: "{{p}}", content: "{{@item}}" } }],
    ["x".repeat(2 ** 21), "z"],
    "z",
  ],
])("changes a file in order under each: %s", async (_, steps, x, expected) => {
  const { text, saved } = await served({ t: { steps } });
  await text("t", { x });
  expect(saved()).toBe(expected);
});

it("loses no edit of calls that come at once, whichever tool or spelling they use", async () => {
  const { text, saved } = await served({
    t: { steps: append("{{x}}") },
    u: { steps: append("{{x}}", "./a.txt") },
  });
  await Promise.all([..."abcdefgh"].map((x, index) => text(index % 2 ? "t" : "u", { x })));
  expect([...saved()].sort().join("")).toBe("abcdefgh");
});

it("edits different files at the same time, also from one template", async () => {
  const steps = append("!").toSpliced(1, 0, { file: { source: "disk", read: "a.txt" } }, { handler: "meet" });
  steps[0].file.read = steps[3].file.write = "{{p}}.md";
  steps[0].onError = "skip";
  const { text, saved } = await served({ t: { steps } }, { meet: meeting(2) });
  await Promise.all(["c", "d"].map((p) => text("t", { p })));
  expect([saved("c.md"), saved("d.md")]).toEqual(["!", "!"]);
});

it.each(["out/{{x}}.txt", "{{x}}", "{{lower x}}", "{{@uuid}}.txt"])(
  "shares a file that calls only read, while each writes %s",
  async (write) => {
    const steps = [
      { file: { source: "disk", read: "a.txt" } },
      { handler: "meet" },
      { file: { source: "disk", write, content: "!" } },
    ];
    const { text } = await served({ t: { steps, returns: "done" } }, { meet: meeting(2) });
    expect(await Promise.all(["c", "d"].map((x) => text("t", { x })))).toEqual(["done", "done"]);
  },
);

it("loses no edit when a step chooses the name to write", async () => {
  const [read, write] = append("{{x}}");
  write.file.write = "{{@steps.name}}.txt";
  const { text, saved } = await served({ t: { steps: [read, { id: "name", returns: "a" }, write] } });
  await Promise.all([..."abcd"].map((x) => text("t", { x })));
  expect([...saved()].sort().join("")).toBe("abcd");
});

it("lets go of a file after a failure and after a timeout", async () => {
  const [read, write] = append("lost");
  const tools = {
    failing: { steps: [read, { fail: "No." }, write] },
    hanging: { timeout: "200ms", steps: [read, { handler: "hang" }, write] },
    t: { steps: append("kept") },
  };
  const { error, text, saved } = await served(tools, { hang: () => new Promise(() => {}) });
  expect([await error("failing"), await error("hanging")]).toEqual([
    "No.",
    expect.stringContaining("timed out"),
  ]);
  await text("t");
  expect(saved()).toBe("kept");
});

it("fails one of two calls that wait for each other's file", async () => {
  const steps = [{ file: "{{p}}" }, { handler: "meet" }, ...append("!", "{{x}}"), ...append("")];
  steps[4].id = "first";
  steps[5].file.content = "{{@steps.first}}";
  const { call, saved } = await served({ t: { steps } }, { meet: meeting(2) });
  const results = await Promise.all([
    call("t", { p: "a.txt", x: "b.txt" }),
    call("t", { p: "b.txt", x: "a.txt" }),
  ]);
  expect(results.filter(({ isError }) => isError).map(textOf)).toEqual([
    expect.stringContaining("Repeat this call"),
  ]);
  expect(saved() + saved("b.txt")).toBe("!");
});
