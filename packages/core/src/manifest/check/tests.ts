import type { Checker } from "../../spec/checker.js";
import { isFields, messageOf, own } from "../../support/values.js";
import { quoteAll, suggest } from "../../support/words.js";
import type { Manifest, Section } from "../manifest.js";
import { MOCK_KINDS, type MockSpec, requestParts, type TestSpec } from "../schema/tests.js";

const TARGETS = ["tool", "resource", "prompt"] as const;
const REPLY_KEYS = ["status", "headers", "json", "body"] as const;

/** `isComplete` says whether all of a section's names are known. */
export function checkTest(
  test: TestSpec,
  checker: Checker,
  manifest: Manifest,
  isComplete: (section: Section) => boolean,
): void {
  const checkName = (
    section: Section,
    noun: string,
    name: string,
    report: (message: string) => void,
  ): void => {
    if (manifest[section].some((entry) => entry.name === name) || !isComplete(section)) return;
    const names = manifest[section].map((entry) => entry.name);
    report(`There is no ${noun} "${name}". ${suggest(name, names, `Declare it under "${section}".`)}`);
  };
  const target = checker.oneOf(test, TARGETS, "A test makes one call; write another test.");
  if (target === undefined) checker.missing(`A test needs ${quoteAll(TARGETS)}. Add what it calls.`);
  else if (target === "resource") checker.ineffective(test, "input", "with a resource, whose URI holds them");
  else
    checkName(`${target}s`, target, test[target] ?? "", (text) =>
      checker.at(target).error("invalid-value", text),
    );
  if (target === "resource" && manifest.resources.length === 0 && isComplete("resources"))
    checker.at(target).error("invalid-value", 'There are no resources. Declare one under "resources".');
  for (const name of Object.keys(test.env ?? {}))
    checkName("env", "variable", name, (text) => checker.at("env", name).keyError("invalid-key", text));
  for (const [index, mock] of (test.mock ?? []).entries()) checkMock(mock, checker.at("mock", index));
  try {
    new RegExp(test.expect?.matches ?? "");
  } catch (error) {
    const reason = messageOf(error).split(": ").at(-1);
    checker
      .at("expect", "matches")
      .error(
        "invalid-value",
        `This is not a valid regular expression (${reason}). Fix it, or use "contains".`,
      );
  }
}

function checkMock(mock: MockSpec, checker: Checker): void {
  const kind = checker.oneOf(mock, MOCK_KINDS, "Give each a mock of its own.");
  if (kind === undefined) {
    checker.missing(`A mock needs ${quoteAll(MOCK_KINDS)}. Add what it stands in for.`);
  } else if (mock.unreachable) {
    for (const key of [...REPLY_KEYS, "result"] as const)
      checker.ineffective(mock, key, 'with "unreachable"');
  } else if (kind === "request") {
    checker.oneOf(mock, ["json", "body"], "A reply has one body; keep one.");
    checker.ineffective(mock, "result", 'with "request", whose reply is "json" or "body"');
  } else {
    for (const key of REPLY_KEYS) checker.ineffective(mock, key, `with "${kind}", whose answer is "result"`);
  }
  if (kind !== undefined && kind !== "sql") checker.ineffective(mock, "params", 'without "sql"');
  const isRows = Array.isArray(mock.result) && mock.result.every(isFields);
  if (kind === "sql" && mock.result !== undefined && !isRows && own(mock.result, "changes") === undefined) {
    checker
      .at("result")
      .error(
        "invalid-value",
        "A query answers with a list of rows, such as [{ id: 1 }], or with { changes: 1 }.",
      );
  }
  const url = mock.request === undefined ? undefined : requestParts(mock.request).url;
  if (url !== undefined && !url.startsWith("/") && !(/^https?:/i.test(url) && URL.canParse(url))) {
    checker
      .at("request", "url")
      .error("invalid-value", `"${url}" is neither a path nor a full URL. Write it like GET /items.`);
  }
}
