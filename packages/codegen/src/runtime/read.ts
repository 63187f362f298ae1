// A generated project's definition is its author's to edit, so it is checked at each start.
import { checkManifest, manifestSchema, SECTIONS, type TestSpec } from "@mcpgen/core/manifest";
import { keepIntegers, type Path, quoteAll } from "@mcpgen/core/support";
import { type Assembled, assemble, type Checks, type Report, withoutBigInts } from "./assemble.js";
import type { ServerDefinition } from "./definition.js";

const CHECKS: Checks = {
  parse(data, report) {
    const parsed = manifestSchema.safeParse(data);
    for (const issue of parsed.error?.issues ?? []) {
      const isUnknown = issue.code === "unrecognized_keys";
      report(issue.path as Path, isUnknown ? `There is no key ${quoteAll(issue.keys)}.` : issue.message);
    }
    return parsed.data;
  },
  check(manifest, files, handlers, report) {
    const conformer = { cutKeys: () => [], isDamaged: () => false };
    checkManifest(manifest, {
      files: files.map((absolutePath) => ({ yaml: { absolutePath }, conformer })),
      complete: true,
      handlers,
      report: (_file, { path, message, rule }) => report(path, message, rule),
    });
  },
};

export const readDefinition = (definition: ServerDefinition): Assembled => assemble(definition, CHECKS);

/**
 * A generated test's call is its author's to edit too. Throws at a mistake, which a test that expects an error
 * would pass by. A server that `isExtended` may have operations that its definition does not name.
 */
export function readTestCall(call: object, { reading, handlers }: Assembled, isExtended: boolean): TestSpec {
  const faults = "expect" in call ? [`There is no key "expect". Give the reply to vitest's expect.`] : [];
  const report: Report = ([section, , ...path], message) => {
    const isExcused =
      isExtended && /^(tool|resource|prompt)$/.test(String(path)) && message.startsWith("There ");
    if (section === "tests" && !isExcused)
      faults.push(path.length > 0 ? `${path.join(".")}: ${message}` : message);
  };
  const written = withoutBigInts(call);
  const [test] = CHECKS.parse({ name: "test", tests: [written] }, report)?.tests ?? [];
  const { manifest } = reading;
  if (test && manifest) {
    const places = SECTIONS.flatMap((section) => manifest[section].map(({ definedIn }) => definedIn));
    const tests = [{ ...test, definedIn: manifest.file, index: 0 }];
    CHECKS.check(
      { ...manifest, tests },
      [...new Set([manifest.file, ...places])],
      Object.keys(handlers),
      report,
    );
  }
  if (!test || faults.length > 0) throw new Error(faults.join("\n"));
  return keepIntegers(written, test);
}
