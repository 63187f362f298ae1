import { readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { connect, ERAS, folder, mcpgen, ROOT, textOf } from "@mcpgen/testing";
import { expect, it } from "vitest";

it.each(ERAS)("scaffolds a project whose tool, template and prompt a %s client can use", async (era) => {
  const cwd = folder();
  expect((await mcpgen(["init", "Mój Server"], { cwd })).code).toBe(0);
  const root = join(cwd, "Mój Server");
  expect(readdirSync(root).sort()).toEqual([
    ".env.example",
    ".github",
    ".gitignore",
    "README.md",
    "manifest.yaml",
    "mcpgen.schema.json",
  ]);
  const client = await connect(era, join(root, "manifest.yaml"));
  expect(client.getServerVersion().name).toBe("moj-server");
  expect(textOf(await client.call("greet", { name: "World", shout: true }))).toBe("Hello, WORLD!");
  expect(JSON.parse((await client.readResource({ uri: "greeting://Zo%C3%AB" })).contents[0].text)).toEqual({
    to: "Zoë",
    text: "Hello, Zoë!",
  });
  expect(
    (await client.getPrompt({ name: "welcome", arguments: { name: "you" } })).messages[0].content.text,
  ).toContain("warm welcome note for you");
  expect(
    (
      await client.complete({
        ref: { type: "ref/prompt", name: "welcome" },
        argument: { name: "tone", value: "f" },
      })
    ).completion.values,
  ).toEqual(["formal"]);
});

const shipped = ["examples", "manifests"].flatMap((name) =>
  readdirSync(join(ROOT, name), { withFileTypes: true }).filter(
    (entry) => entry.isDirectory() === (name === "examples"),
  ),
);

it.each(
  shipped
    .filter(({ name }) => !name.endsWith(".md") && name !== "conformance")
    .map(({ name }) => parse(name).name),
)("scaffolds a valid project from the template %s", async (template) => {
  const cwd = folder();
  expect((await mcpgen(["init", "--template", template], { cwd })).code).toBe(0);
  expect(await mcpgen(["validate"], { cwd })).toEqual({
    code: 0,
    stdout: "",
    stderr: "No problems in 1 manifest.\n",
  });
});

it("overwrites nothing without --force", async () => {
  const cwd = folder({ "manifest.yaml": "mine" });
  expect(await mcpgen(["init"], { cwd })).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining("--force"),
  });
  expect([readdirSync(cwd), readFileSync(join(cwd, "manifest.yaml"), "utf8")]).toEqual([
    ["manifest.yaml"],
    "mine",
  ]);
  expect((await mcpgen(["init", "--force"], { cwd })).code).toBe(0);
  expect(readFileSync(join(cwd, "manifest.yaml"), "utf8")).toContain("tools:");
});

it.each(["--yes", "--force"])("keeps a repository's own README under %s", async (flag) => {
  const cwd = folder({ "README.md": "mine" });
  expect(await mcpgen(["init", flag], { cwd })).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("Kept your README.md"),
  });
  expect(readFileSync(join(cwd, "README.md"), "utf8")).toBe("mine");
});

it("suggests the nearest template", async () => {
  expect(await mcpgen(["init", "--template", "wether"], { cwd: folder() })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Did you mean "weather"?'),
  });
});
