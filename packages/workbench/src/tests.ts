import type { TestRun } from "@mcpgen/check/test/result";
import { runTests, type TestOptions } from "@mcpgen/check/test/run";
import type { Manifest } from "@mcpgen/core/manifest/manifest";
import { type Reading, readManifest } from "@mcpgen/core/manifest/read";
import { readHandlerCode } from "@mcpgen/core/reload/handler-code";
import { HandlerModules } from "@mcpgen/core/reload/handler-modules";
import { Rejection } from "@mcpgen/core/transport/http/rejection";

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
