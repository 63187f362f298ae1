import type * as z from "zod";
import type { Problem } from "../spec/checker.js";
import { keepIntegers } from "../support/long-integers.js";
import { type Fields, isFields, own, type Path, valueAt } from "../support/values.js";
import { quoteAll } from "../support/words.js";
import { REPORTED } from "../yaml/convert.js";
import type { YamlFile } from "../yaml/file.js";
import { describeIssue, flattenIssues, type Issue, meantKey, subjectOf } from "./issues.js";
import { mixUpBehind } from "./mix-ups.js";

const keyOf = (path: Path): string => JSON.stringify(path);

/**
 * Fits a file's data to a schema. Each mistake is reported once and then mended or cut out, so that
 * the rest can still be checked in the same run; later checks ask what was cut, and stay quiet about it.
 */
export class Conformer {
  readonly problems: Problem[] = [];
  private readonly cut = new Set<string>();
  private readonly cutUnder = new Map<string, string[]>();

  constructor(private readonly file: YamlFile) {}

  /** `standIns` replace required top-level keys that are missing or wrong. */
  conform<Output>(schema: z.ZodType<Output>, standIns: Fields = {}): Output | undefined {
    const data = this.file.data ?? {};
    if (this.file.syntaxDiagnostics.length > 0) this.cutReported(data, []);
    while (!this.cut.has(keyOf([]))) {
      const result = schema.safeParse(data);
      if (result.success) {
        // The schema copies a test's input.
        keepIntegers(own(data, "tests"), own(result.data, "tests"));
        return result.data;
      }
      const issues = flattenIssues(result.error.issues);
      if (this.cutMixUps(data, issues)) continue;
      // Keys first: a misspelt one may be the very key that seems to be missing.
      const unknownKeys = issues.filter((issue) => issue.kind === "unknown-key");
      for (const issue of unknownKeys) this.mendKey(data, issue.path, issue.known);
      if (unknownKeys.length > 0) continue;
      const found = issues.flatMap((issue) =>
        issue.kind === "unknown-key" ? [] : { issue, value: valueAt(data, issue.path) },
      );
      for (const { issue, value } of found.filter(
        (entry) => !this.mendValue(data, entry.issue, entry.value),
      )) {
        const [key = ""] = issue.path;
        if (issue.path.length === 1 && Object.hasOwn(standIns, key))
          Object.assign(data, { [key]: standIns[key] });
        else this.cutOut(data, value === undefined ? issue.path.slice(0, -1) : issue.path);
      }
    }
    return undefined;
  }

  /** Whether something at or directly under this path was cut out. */
  isDamaged(path: Path): boolean {
    return this.cut.size > 0 && (this.cut.has(keyOf(path)) || this.cutUnder.has(keyOf(path)));
  }

  /** The keys that were cut out of the mapping at this path. */
  cutKeys(path: Path): string[] {
    return this.cutUnder.get(keyOf(path)) ?? [];
  }

  /** Returns whether there were any. */
  private cutMixUps(data: unknown, issues: readonly Issue[]): boolean {
    const before = this.problems.length;
    for (const issue of issues) {
      const problem = mixUpBehind(issue, data);
      if (!problem || valueAt(data, problem.path) === undefined) continue;
      this.problems.push(problem);
      this.cutOut(data, problem.path);
    }
    return this.problems.length > before;
  }

  private mendKey(data: unknown, path: Path, known: string[]): void {
    const holder = valueAt(data, path.slice(0, -1)) as Fields;
    const key = String(path.at(-1));
    const value = holder[key];
    if (key.startsWith("x-")) {
      delete holder[key];
      return;
    }
    const meant = meantKey(key, known);
    const stray =
      value === null &&
      /\s/.test(key) &&
      "If it is the rest of a text with a comma, put that text in quotes.";
    const fix = meant ? `Did you mean "${meant}"?` : stray || `The keys here are ${quoteAll(known, "and")}.`;
    this.problems.push({ path, onKey: true, rule: "unknown-key", message: `Unknown key "${key}". ${fix}` });
    if (meant === undefined || Object.hasOwn(holder, meant)) {
      this.cutOut(data, path);
    } else {
      delete holder[key];
      holder[meant] = value;
      this.file.writtenKeys.set(keyOf([...path.slice(0, -1), meant]), key);
    }
  }

  /** Returns whether the value could be kept. */
  private mendValue(data: unknown, issue: Exclude<Issue, { kind: "unknown-key" }>, value: unknown): boolean {
    const { path } = issue;
    const parent = path.slice(0, -1);
    const wantsText = issue.kind === "wrong-type" && issue.expected.includes("string") && path.length > 0;
    if (wantsText && (typeof value === "number" || typeof value === "boolean")) {
      (valueAt(data, parent) as Fields)[String(path.at(-1))] = this.file.writtenText(path) ?? String(value);
      return true;
    }
    if (value === undefined) {
      if (this.cut.has(keyOf(path))) return false;
      const choices = issue.kind === "wrong-choice" ? `, which is ${quoteAll(issue.choices)}` : "";
      const message = `${subjectOf(parent)} needs "${path.at(-1)}"${choices}. Add it.`;
      this.problems.push({ path: parent, onKey: true, rule: "missing-key", message });
    } else if (!this.file.writtenKeys.has(keyOf(path))) {
      const onKey = issue.kind === "wrong-key";
      this.problems.push({
        path,
        onKey,
        rule: onKey ? "invalid-key" : "invalid-value",
        message: describeIssue(issue, value),
      });
    }
    return false;
  }

  /** A list goes as a whole, since removing one item would renumber the others. */
  private cutOut(data: unknown, path: Path): void {
    const parent = path.slice(0, -1);
    const holder = valueAt(data, parent);
    if (path.length > 0 && Array.isArray(holder)) {
      this.cutOut(data, parent);
      return;
    }
    this.cut.add(keyOf(path));
    if (path.length === 0 || !isFields(holder)) return;
    delete holder[String(path.at(-1))];
    const siblings = this.cutKeys(parent);
    siblings.push(String(path.at(-1)));
    this.cutUnder.set(keyOf(parent), siblings);
  }

  private cutReported(data: unknown, path: Path): void {
    const value = valueAt(data, path);
    if (value === REPORTED) this.cutOut(data, path);
    if (typeof value !== "object" || value === null) return;
    for (const key of Object.keys(value)) {
      const member = own(value, key);
      if (member === REPORTED || typeof member === "object")
        this.cutReported(data, [...path, Array.isArray(value) ? Number(key) : key]);
    }
  }
}
