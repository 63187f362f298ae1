import {
  type Diagnostic,
  inReadingOrder,
  type Reading,
  readManifest,
  type Use,
  type YamlFile,
} from "@mcpgen/core/manifest";
import { chooseHosts, type HostName } from "./hosts.js";
import { ignoreComments } from "./ignore.js";
import { type KindLints, loadKindLints } from "./kinds.js";
import type { Finding } from "./rule.js";
import { RULES } from "./rules/index.js";
import { Subject } from "./subject.js";

export interface LintOptions {
  /** Check for these hosts only, and also for what they cut. By default, for what any host refuses. */
  hosts?: readonly HostName[];
}

/** Reads a manifest as `validate` does, and adds the warnings to its diagnostics. */
export type Linter = (path: string, options?: LintOptions) => Reading;

export async function loadLinter(): Promise<Linter> {
  const kinds = await loadKindLints();
  return (path, options = {}) => lintManifest(path, options, kinds);
}

function lintManifest(path: string, options: LintOptions, kinds: KindLints): Reading {
  const uses: Use[] = [];
  const reading = readManifest(path, [], (use) => uses.push(use));
  const { manifest, files, diagnostics: errors } = reading;
  if (manifest === undefined) return reading;
  const subject = new Subject(manifest, files, uses, errors, kinds, {
    hosts: chooseHosts(options.hosts),
    ruleIds: RULES.map(({ id }) => id),
  });
  const silenced = new Set(
    [...files.values()].flatMap((yaml) =>
      ignoreComments(yaml).flatMap(({ line, rules }) => rules.map((rule) => `${yaml.path}:${line} ${rule}`)),
    ),
  );
  const faulty = new Set(errors.map(({ file, line }) => `${file}:${line}`));
  const warningsFor = (rule: string, { span, ...finding }: Finding): Diagnostic[] => {
    const yaml = files.get(finding.file) as YamlFile;
    const found = span
      ? yaml.diagnosticAt({ start: span[0], end: span[1], rule, message: finding.message })
      : yaml.diagnostic({ ...finding, rule });
    // A comment cannot stand inside a text of several lines, so one above its key counts too.
    const lines = span ? [found.line] : [found.line, silenced.size > 0 && yaml.linesOf(finding.path)[0]];
    const isQuiet =
      faulty.has(`${yaml.path}:${found.line}`) ||
      lines.some((line) => silenced.has(`${yaml.path}:${line} ${rule}`));
    return isQuiet ? [] : [{ ...found, severity: "warning" }];
  };
  const warnings = RULES.flatMap(({ id, check }) =>
    [...check(subject)].flatMap((finding) => warningsFor(id, finding)),
  );
  const order = [...[...files.values()].map((yaml) => yaml.path), ...errors.map(({ file }) => file)];
  return { ...reading, diagnostics: inReadingOrder([...errors, ...warnings], order) };
}
