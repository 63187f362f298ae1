import { setImmediate } from "node:timers/promises";
import {
  type ExpectSpec,
  ManifestError,
  operationsOf,
  type PlacedTest,
  type Reading,
  type YamlFile,
} from "@mcpgen/core/manifest";
import type { Service } from "@mcpgen/core/serving";
import { messageOf, type Path } from "@mcpgen/core/support";
import { missesOf } from "./expect.js";
import { MockedServer, type Outcome } from "./mocked-server.js";
import type { Reply } from "./reply.js";
import type { FilePosition, Miss, TestResult, TestRun } from "./result.js";
import type { StageOptions } from "./stage.js";

export interface TestOptions extends StageOptions {
  /** Ends the run: the call in flight is cancelled, the copies are removed, and the run rejects. */
  signal?: AbortSignal;
  /** Hears of each server before a test calls it. */
  onService?(service: Service): void;
  /** Hears what each test's call answered. */
  onReply?(reply: Reply): void;
  /** The caller adds the errors that nothing catches, and each fails the test during which it came. */
  uncaught?: unknown[];
}

/** Runs a manifest's tests in order, and prints nothing. Rejects with a ManifestError when it cannot be served. */
export async function runTests(reading: Reading, options: TestOptions = {}): Promise<TestRun> {
  const { manifest, files, diagnostics } = reading;
  if (manifest === undefined || diagnostics.length > 0) throw new ManifestError(diagnostics);
  const { signal } = options;
  const server = new MockedServer({ ...reading, manifest }, options);
  const tests: TestResult[] = [];
  const untested = new Set(operationsOf(manifest).map(({ label }) => label));
  try {
    for (const test of manifest.tests) {
      const service = await server.serviceFor(test);
      options.onService?.(service);
      const started = performance.now();
      const outcome = await server.call(test, signal);
      options.onReply?.(outcome.reply);
      const misses = [...missesIn(outcome, test.expect), ...(await uncaughtMisses(options))];
      signal?.throwIfAborted();
      untested.delete(labelOf(test, service));
      const placeOf = (path: Path): FilePosition => place(files.get(test.definedIn) as YamlFile, test, path);
      tests.push({
        name: test.name ?? test.tool ?? test.resource ?? test.prompt ?? "",
        ...placeOf([]),
        passed: misses.length === 0,
        durationMs: Math.round(performance.now() - started),
        failures: misses.map(({ path, ...miss }) => ({
          ...placeOf(path),
          ...service.catalog.runtime.secrets.maskData(miss),
        })),
        log: outcome.log,
      });
    }
  } finally {
    await server.close();
  }
  return { file: files.get(manifest.file)?.path ?? manifest.file, tests, untested: [...untested] };
}

function missesIn({ reply, refused, unused }: Outcome, expect: ExpectSpec = {}): Miss[] {
  if (refused) return [refused];
  const endedEarly = reply.isError && !expect.error;
  return [...missesOf(expect, reply), ...(endedEarly ? [] : unused)];
}

async function uncaughtMisses({ uncaught = [] }: TestOptions): Promise<Miss[]> {
  // Node reports a stray rejection only once the promises that are ready have run.
  await setImmediate();
  return uncaught.splice(0).map((error) => ({
    path: [],
    message: `Nothing caught this error, from this test or an earlier one:\n${messageOf(error)}`,
  }));
}

function labelOf({ tool, resource, prompt }: PlacedTest, { catalog }: Service): string {
  if (resource !== undefined) return catalog.findResource(resource)?.resource.label ?? "";
  return tool === undefined ? `prompt "${prompt}"` : `tool "${tool}"`;
}

function place(yaml: YamlFile, { index }: PlacedTest, path: Path): FilePosition {
  const problem = { path: ["tests", index, ...path], onKey: true, rule: "", message: "" };
  const { file, line, column } = yaml.diagnostic(problem);
  return { file, line, column };
}
