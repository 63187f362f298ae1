import type { TestResult, TestRun } from "@mcpgen/check/test";
import { printable } from "../../../print/output.js";
import { failureText } from "./tests.js";

/** XML cannot hold control characters, not even escaped. */
const xml = (text: string): string =>
  printable(text.toWellFormed())
    .replace(/[\ufffe\uffff]/g, "\ufffd")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

const seconds = (tests: readonly TestResult[]): string =>
  (tests.reduce((sum, { durationMs }) => sum + durationMs, 0) / 1000).toFixed(3);

const totals = (tests: readonly TestResult[]): string =>
  `tests="${tests.length}" failures="${tests.filter(({ passed }) => !passed).length}" time="${seconds(tests)}"`;

function testCase(test: TestResult, suite: string): string {
  const { name, file, line, failures } = test;
  const start = `    <testcase name="${xml(name)}" classname="${xml(suite)}" file="${xml(file)}" line="${line}" time="${seconds([test])}"`;
  const [summary] = failures[0]?.message.split("\n", 1) ?? [];
  if (summary === undefined) return `${start}/>`;
  const details = failures.map((failure) => `${failure.file}:${failure.line} ${failureText(failure)}`);
  const failure = `<failure message="${xml(summary)}">${xml([...details, ...test.log].join("\n"))}</failure>`;
  return `${start}>\n      ${failure}\n    </testcase>`;
}

export function junitReport(runs: readonly TestRun[]): string {
  const suites = runs.flatMap(({ file, tests, untested }) => [
    `  <testsuite name="${xml(file)}" ${totals(tests)}>`,
    ...tests.map((test) => testCase(test, file)),
    ...(untested.length > 0
      ? [`    <system-out>No test calls ${xml(untested.join(", "))}.</system-out>`]
      : []),
    "  </testsuite>",
  ]);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="mcpgen" ${totals(runs.flatMap(({ tests }) => tests))}>`,
    ...suites,
    "</testsuites>",
  ].join("\n");
}
