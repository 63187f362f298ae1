// Compiles each `ts` and `js` block against the built package.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { linkPackages, mcpgen, scratchFolder } from "./sandbox.js";

/** What the example of `generate --types` imports its types from. */
const CONVERT = `name: demo
tools:
  convert: { input: { amount: number }, output: { amount: number }, handler: ./convert.js#convert }
`;

export async function* checkTypeScript(pages) {
  const folder = scratchFolder();
  linkPackages(folder);
  writeFileSync(join(folder, "manifest.yaml"), CONVERT);
  writeFileSync(join(folder, "convert.js"), "export const convert = (input) => input;");
  await mcpgen(["generate", "--types"], folder);

  const blocks = pages.flatMap((page) => page.blocks).filter(({ language }) => /^[jt]s$/.test(language));
  const files = blocks.map(({ place, language, body }) => {
    const file = `${place.replace(/\W/g, "-")}.${language}`;
    writeFileSync(join(folder, file), body);
    return file;
  });
  if (files.length === 0) return;
  const flags =
    "--noEmit --checkJs --strict --skipLibCheck --module nodenext --target es2022 --types node".split(" ");
  const tsc = resolve("node_modules/.bin/tsc");
  const { status, stdout, stderr } = spawnSync(tsc, [...flags, ...files], { cwd: folder, encoding: "utf8" });
  if (status !== 0) yield `${stdout}${stderr}`;
}
