import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

/** Emits a package's declarations and keeps the public ones: its index, and the api folder that it alone refers to. */
export async function emitTypes(packageFolder, target) {
  const scratch = mkdtempSync(join(tmpdir(), "mcpgen-types-"));
  const flags = [
    "--noEmit",
    "false",
    "--noCheck",
    "--declaration",
    "--emitDeclarationOnly",
    "--rootDir",
    join(packageFolder, "src"),
  ];
  try {
    await promisify(execFile)(process.execPath, [
      "node_modules/typescript/bin/tsc",
      "-p",
      packageFolder,
      ...flags,
      "--outDir",
      scratch,
    ]).catch((error) => {
      throw new Error(`Could not emit types:\n${error.stdout}${error.stderr}`);
    });
    for (const name of ["index.d.ts", "api"])
      cpSync(join(scratch, name), join(target, name), { recursive: true });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
