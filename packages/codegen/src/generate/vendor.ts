// mcpgen is not on a registry, so a project carries the part that it runs on as a tarball.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { type Installation, jsonFile, NOTICES } from "../project/output.js";
import { filesIn, portable } from "../project/paths.js";

const BLOCK = 512;
const PARTS = ["dist/runtime", "dist/library", "dist/types"];

/** A ustar header and its content. Every name here is short and ASCII. */
function tarEntry(name: string, content: Buffer): Buffer {
  const header = Buffer.alloc(BLOCK);
  const octal = (value: number, digits: number): string => `${value.toString(8).padStart(digits, "0")}\0`;
  header.write(name, 0, 100);
  const [mode, owner, size, time] = [octal(0o644, 7), octal(0, 7), octal(content.length, 11), octal(0, 11)];
  header.write(`${mode}${owner}${owner}${size}${time}${" ".repeat(8)}0`, 100);
  header.write("ustar\u000000", 257);
  header.write(
    octal(
      header.reduce((sum, byte) => sum + byte, 0),
      6,
    ),
    148,
  );
  return Buffer.concat([header, content, Buffer.alloc((BLOCK - (content.length % BLOCK)) % BLOCK)]);
}

/** The runtime and the library, without the CLI, and depending only on the packages named. */
export function vendorTarball({ root, version }: Installation, needs: Installation["dependencies"]): Buffer {
  const { license, type, engines, exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const manifest = jsonFile({
    name: "mcpgen",
    version,
    license,
    type,
    engines,
    exports,
    dependencies: needs,
  });
  const paths = [
    ...PARTS.flatMap((part) => filesIn(join(root, part))),
    ...NOTICES.map((name) => join(root, name)),
  ];
  const entries = [
    tarEntry("package/package.json", Buffer.from(manifest.content)),
    ...paths.map((path) => tarEntry(`package/${portable(root, path)}`, readFileSync(path))),
  ];
  return gzipSync(Buffer.concat([...entries, Buffer.alloc(2 * BLOCK)]));
}
