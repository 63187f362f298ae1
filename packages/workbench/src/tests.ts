import { runTests, type TestOptions, type TestRun } from "@mcpgen/check/test";
import { type Manifest, type Reading, readManifest } from "@mcpgen/core/manifest";
import { HandlerModules, readHandlerCode } from "@mcpgen/core/serving";
import { Rejection } from "@mcpgen/core/transport";

export type SoundReading = Reading & { manifest: Manifest };

const broken = (): Rejection => new Rejection(409, "There are errors in the files. Fix them first.");

/** Tests are about the files as they are now, whichever version is serving. */
export function readForTests(file: string): SoundReading {
  const { manifest, ...reading } = readManifest(file);
  if (!manifest || reading.diagnostics.length > 0) throw broken();
  return { ...reading, manifest };
}

/** Loads the handlers anew, as a run of `mcpgen test` in a process of its own would. */
export async function runFreshTests(reading: SoundReading, options: TestOptions): Promise<TestRun> {
  const code = await readHandlerCode(reading.manifest);
  if (code.diagnostics.length > 0) throw broken();
  const modules = new HandlerModules(code.modules);
  return runTests(reading, {
    ...options,
    onService({ catalog }) {
      catalog.runtime.importModule = modules.import;
    },
  }).finally(() => modules.retire());
}
