// Runs the examples in the docs and compares their output. With --update it writes the output into the pages.
// In these pages, a `console` block that starts with "$ mcpgen" runs beside the files of the blocks since the last one.
// A block is manifest.yaml unless a name follows its language, and `<!-- N tools -->` stands for a manifest of N tools.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const PAGES = ["docs/rules.md", "docs/lint.md", "docs/testing.md", "docs/diff.md"];
const BLOCK = /^```(\w+) ?(\S*)\n([\s\S]*?)^```$|^<!-- (\d+) tools -->$/gm;

function manyTools(count) {
  const tool = (n) =>
    `  get_${n}:\n    description: Get the record of kind ${n} by its id.\n    input: { id: string }\n    returns: "{{id}}"\n`;
  return `tools:\n${Array.from({ length: count }, (_, index) => tool(index + 1)).join("")}`;
}

function run(command, files) {
  const cwd = mkdtempSync(join(tmpdir(), "mcpgen-docs-"));
  for (const [name, text] of files) {
    const lacksName = name.endsWith(".yaml") && !/^name:/m.test(text);
    writeFileSync(join(cwd, name), lacksName ? `${text}name: demo\n` : text);
  }
  const args = [resolve("bin/mcpgen.js"), ...command.split(" ").slice(2)];
  const env = { ...process.env, NO_COLOR: "1", GITHUB_WORKSPACE: undefined };
  const { stdout } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" });
  rmSync(cwd, { recursive: true });
  return stdout;
}

for (const page of PAGES) {
  const written = readFileSync(page, "utf8");
  const files = new Map();
  const actual = written.replace(BLOCK, (block, language, name, body, count) => {
    if (!body?.startsWith("$ mcpgen") || language !== "console") {
      files.set(name || "manifest.yaml", body ?? manyTools(Number(count)));
      return block;
    }
    const [command] = body.split("\n", 1);
    const fresh = `\`\`\`console\n${command}\n${run(command, files)}\`\`\``;
    files.clear();
    if (fresh !== block && !process.argv.includes("--update")) {
      console.error(`${page} shows:\n${block}\nbut the output is:\n${fresh}\nAdd --update to rewrite it.`);
      process.exitCode = 1;
    }
    return fresh;
  });
  if (process.argv.includes("--update")) writeFileSync(page, actual);
}
