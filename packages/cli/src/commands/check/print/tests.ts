import type { TestFailure, TestResult, TestRun } from "@mcpgen/check/test";
import { printable, type Style } from "../../../print/output.js";
import { annotation } from "./github.js";

const indent = (text: string, by: string): string => text.replace(/^(?=.)/gm, by);

export function failureText({ message, diff }: TestFailure): string {
  return diff === undefined ? message : `${message} (- expected, + actual)\n${diff}`;
}

function prettyFailure(failure: TestFailure, style: Style): string {
  const [first, ...rest] = printable(failureText(failure)).split("\n");
  const paint = (line: string): string =>
    failure.diff && /^[-+]/.test(line) ? style(line.startsWith("-") ? "green" : "red", line) : line;
  // A bar before quoted text, since a CI runner obeys lines that start with "::".
  const quoted = rest.map((line) => `${style("dim", "|")} ${paint(line)}`);
  return [`${style("bold", `${failure.file}:${failure.line}:${failure.column}`)} ${first}`, ...quoted].join(
    "\n",
  );
}

function prettyTest({ name, passed, file, line, failures, log }: TestResult, style: Style): string {
  const title = printable(name).replaceAll("\n", " ");
  if (passed) return `  ${style("green", "pass")} ${title}`;
  const details = [
    ...failures.map((failure) => prettyFailure(failure, style)),
    ...log.map((entry) => style("dim", indent(printable(entry), "log: "))),
  ];
  return `  ${style("red", "FAIL")} ${title} (${file}:${line})\n${indent(details.join("\n"), "       ")}`;
}

export function prettyRun({ file, tests, untested }: TestRun, style: Style): string {
  return [
    style("bold", file),
    ...tests.map((test) => prettyTest(test, style)),
    ...(untested.length > 0
      ? [`  ${style("yellow", "No test calls")} ${printable(untested.join(", "))}.`]
      : []),
  ].join("\n");
}

export function testAnnotations(tests: readonly TestResult[]): string {
  return tests
    .flatMap(({ name, failures }) =>
      failures.map((failure) => annotation("error", failure, name, failureText(failure))),
    )
    .join("\n");
}
