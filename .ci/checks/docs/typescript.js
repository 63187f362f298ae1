// Compiles each `ts` block against the built package.
import { spawnSync } from "node:child_process";
import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { mcpgen, scratchFolder } from "./pages.js";

const PACKAGES = {
  mcpgen: ".",
  zod: "packages/core/node_modules/zod",
  "@types/node": "node_modules/@types/node",
  "@modelcontextprotocol/server": "node_modules/@modelcontextprotocol/server",
  "@hono/node-server": "node_modules/.pnpm/node_modules/@hono/node-server",
};

/** What the example of `generate --types` imports its types from. */
const CONVERT = `name: demo
tools:
  convert: { input: { amount: number }, output: { amount: number }, handler: ./convert.js#convert }
`;

export async function* checkTypeScript(pages) {
  const folder = scratchFolder();
  for (const [name, path] of Object.entries(PACKAGES)) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(path), link, "junction");
  }
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "manifest.yaml"), CONVERT);
  writeFileSync(join(folder, "convert.js"), "export const convert = (input) => input;");
  await mcpgen(["generate", "--types"], folder);

  const blocks = pages.flatMap((page) => page.blocks).filter(({ language }) => language === "ts");
  const files = blocks.map(({ place, body }) => {
    const file = `${place.replace(/\W/g, "-")}.ts`;
    writeFileSync(join(folder, file), body);
    return file;
  });
  const flags = "--noEmit --strict --skipLibCheck --module nodenext --target es2022 --types node".split(" ");
  const tsc = resolve("node_modules/.bin/tsc");
  const { status, stdout, stderr } = spawnSync(tsc, [...flags, ...files], { cwd: folder, encoding: "utf8" });
  if (status !== 0) yield `${stdout}${stderr}`;
}
