// "Save as test". The test is run before it is written, so only one that passes is saved.
import { readFile, realpath } from "node:fs/promises";
import { type Reply, replyOf, type TestResult } from "@mcpgen/check/test";
import type { MockSpec } from "@mcpgen/core/actions";
import type { TestSpec } from "@mcpgen/core/manifest";
import { messageOf, withoutUndefined, writeAtomically } from "@mcpgen/core/support";
import { Rejection } from "@mcpgen/core/transport";
import type { Trace } from "../record/trace.js";
import { runFreshTests, type SoundReading } from "../tests.js";
import type { SavedTest } from "../wire.js";
import { appendTest, testYaml } from "./append.js";
import { expectationOf } from "./expectation.js";

/** Requests are named exactly, then without their query or arguments, then by their method. */
const LOOSENESS = [0, 1, 2];

const refuse = (reason: string): Rejection => new Rejection(409, `Nothing was saved. ${reason}`);

function mocksOf({ mocks }: Trace, looseness: number): MockSpec[] {
  return mocks.flatMap<MockSpec>((recorded) => {
    if ("impossible" in recorded) throw refuse(recorded.impossible);
    return { ...(recorded.matches[looseness] ?? recorded.matches.at(-1)), ...recorded.reply };
  });
}

function draftOf(trace: Trace, name: string, looseness: number): TestSpec {
  const { summary, asked, origin } = trace;
  const mock = mocksOf(trace, looseness);
  return withoutUndefined({
    name: name.trim() || undefined,
    [summary.kind]: summary.uri ?? summary.name,
    input: Object.keys(asked.input ?? {}).length > 0 ? asked.input : undefined,
    caller: asked.caller,
    answers: origin.answers,
    mock: mock.length > 0 ? mock : undefined,
  });
}

function checkSaveable({ summary, isRunning }: Trace): void {
  if (isRunning || summary.outcome === "asked" || summary.outcome === "cancelled")
    throw refuse("The call did not run to its end.");
  if (summary.answeredBy === "cache")
    throw refuse(
      "The cache answered, so there are no upstream replies to keep. Save the call that filled it.",
    );
}

export async function saveTest(
  trace: Trace,
  name: string,
  reading: SoundReading,
  dotenv: string | undefined,
): Promise<SavedTest> {
  checkSaveable(trace);
  const { manifest, files } = reading;
  // Beside the other tests, and so the last to run.
  const definedIn = manifest.tests.at(-1)?.definedIn ?? manifest.file;
  const replay = async (test: TestSpec): Promise<{ result: TestResult; reply: Reply }> => {
    const replies: Reply[] = [];
    const tests = [...manifest.tests, { ...test, definedIn, index: manifest.tests.length }];
    const onReply = (reply: Reply): void => void replies.push(reply);
    const run = await runFreshTests({ ...reading, manifest: { ...manifest, tests } }, { dotenv, onReply });
    return { result: run.tests.at(-1) as TestResult, reply: replies.at(-1) as Reply };
  };

  const seen = trace.result ? replyOf(trace.result) : { isError: true, texts: [trace.error ?? ""] };
  let reason: string | undefined;
  for (const looseness of LOOSENESS) {
    const draft = draftOf(trace, name, looseness);
    const first = await replay({ ...draft, expect: { error: seen.isError } });
    const { expect, isWhole } = expectationOf(seen, first.reply);
    const test = withoutUndefined({ ...draft, expect });
    const { result } = first.result.passed ? await replay(test) : first;
    reason ??= result.failures[0]?.message;
    if (!result.passed) continue;
    const file = files.get(definedIn)?.path ?? definedIn;
    const note = isWhole
      ? undefined
      : "It checks only a part of the reply, which is long or differs from run to run.";
    return { file, line: await write(file, test), yaml: testYaml(test), note };
  }
  throw refuse(`The test would not pass. ${reason}`);
}

async function write(file: string, test: TestSpec): Promise<number> {
  const path = await realpath(file);
  const edited = appendTest(await readFile(path), test);
  if (!edited)
    throw refuse(`The layout of ${file} has no safe place for a test. Add this yourself:\n${testYaml(test)}`);
  await writeAtomically(path, edited.bytes).catch((error: unknown) => {
    throw refuse(`${file} cannot be written: ${messageOf(error)}`);
  });
  return edited.line;
}
