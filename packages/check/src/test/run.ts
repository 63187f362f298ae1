import { setImmediate } from "node:timers/promises";
import {
  ManifestError,
  operationsOf,
  type PlacedTest,
  type Reading,
  type YamlFile,
} from "@mcpgen/core/manifest";
import type { Service } from "@mcpgen/core/serving";
import { messageOf, type Path } from "@mcpgen/core/support";
import { Answers } from "./answers.js";
import { connectAs } from "./client.js";
import { missesOf } from "./expect.js";
import { Mocks } from "./mocks.js";
import { type Reply, replyTo } from "./reply.js";
import type { FilePosition, Miss, TestResult, TestRun } from "./result.js";
import { Stage, type StageOptions } from "./stage.js";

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
  const { live = false, signal } = options;
  let mocks = new Mocks([], false);
  let log: string[] = [];
  const stage = new Stage({ ...reading, manifest }, options, {
    intercept: (effect, perform, call) => mocks.intercept(effect, perform, call),
    log(level, message, fields) {
      if (level === "warn" || level === "error") log.push([message, fields?.stack ?? []].flat().join("\n"));
    },
  });
  const tests: TestResult[] = [];
  const untested = new Set(operationsOf(manifest).map(({ label }) => label));
  try {
    for (const test of manifest.tests) {
      const service = await stage.serviceFor(test.env);
      options.onService?.(service);
      [mocks, log] = [new Mocks(test.mock ?? [], live), []];
      const started = performance.now();
      const misses = await runTest(test, service, mocks, options);
      misses.push(...(await uncaughtMisses(options)));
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
        log,
      });
    }
  } finally {
    await stage.close();
  }
  return { file: files.get(manifest.file)?.path ?? manifest.file, tests, untested: [...untested] };
}

async function runTest(
  test: PlacedTest,
  service: Service,
  mocks: Mocks,
  { signal, onReply }: TestOptions,
): Promise<Miss[]> {
  const answers = new Answers(test.answers);
  const client = await connectAs(test, service, answers);
  const reply = await replyTo(test, client, signal).finally(() => client.close());
  onReply?.(reply);
  // Without its mock the call went wrong from there on, so anything else would be an echo.
  if (mocks.refused) return [mocks.refused];
  const endedEarly = reply.isError && !test.expect?.error;
  return [
    ...missesOf(test.expect ?? {}, reply),
    ...(endedEarly ? [] : [...mocks.unused(), ...answers.unused()]),
  ];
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
