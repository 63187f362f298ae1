// Reads a manifest and the files that it includes, each fitted to its schema.
import { dirname, posix, resolve } from "node:path";
import type * as z from "zod";
import type { Diagnostic } from "../api/diagnostics.js";
import { type Fields, messageOf, own } from "../support/values.js";
import { YamlFile } from "../yaml/file.js";
import { Conformer } from "./conform.js";
import { isFolder } from "./find.js";
import { includedBy } from "./include.js";
import {
  FORMAT_VERSION,
  type FragmentSpec,
  fragmentSchema,
  type ManifestSpec,
  manifestSchema,
} from "./schema/manifest.js";
import { MOST_MANIFEST_BYTES, readTextFile } from "./text-file.js";

export interface ConformedFile<Spec = FragmentSpec> {
  yaml: YamlFile;
  conformer: Conformer;
  spec: Spec;
}

export interface ManifestFiles {
  main: ConformedFile<ManifestSpec> | undefined;
  included: ConformedFile[];
  /** False when an include could not be read, so that names may be missing. */
  complete: boolean;
  /** Every file that was looked for, in order, as the user would write it. */
  paths: string[];
  diagnostics: Diagnostic[];
}

export function readFiles(path: string): ManifestFiles {
  const diagnostics: Diagnostic[] = [];
  const paths: string[] = [];
  let room = MOST_MANIFEST_BYTES;

  const read = <Spec>(
    file: string,
    schema: z.ZodType<Spec>,
    standIns?: Fields,
  ): ConformedFile<Spec> | undefined => {
    paths.push(file);
    const text = readTextFile(file, room);
    if (typeof text !== "string") return void diagnostics.push(text);
    room -= Buffer.byteLength(text);
    const yaml = new YamlFile(file, text);
    for (const diagnostic of yaml.syntaxDiagnostics) diagnostics.push(diagnostic);
    if (yaml.data === undefined) return undefined;
    const format = formatOf(own(yaml.data, "mcpgen"));
    if (format > FORMAT_VERSION) {
      const message = `This manifest is in format ${format}, and this mcpgen reads format ${FORMAT_VERSION}. Please upgrade mcpgen.`;
      return void diagnostics.push(
        yaml.diagnostic({ path: ["mcpgen"], rule: "unsupported-version", message }),
      );
    }
    // Other formats quote their version, and "1" can mean nothing else.
    if (format === FORMAT_VERSION && typeof own(yaml.data, "mcpgen") === "string")
      Object.assign(yaml.data as Fields, { mcpgen: format });
    const conformer = new Conformer(yaml);
    const spec = conformer.conform(schema, standIns);
    for (const problem of conformer.problems) diagnostics.push(yaml.diagnostic(problem));
    return spec && { yaml, conformer, spec };
  };

  const main = read(path, manifestSchema, { name: "unnamed" });
  const before = diagnostics.length;
  const includePaths = main ? includesOf(main, diagnostics) : [];
  const found = diagnostics.length === before && !main?.conformer.cutKeys([]).includes("include");
  const included = includePaths.flatMap((file) => read(file, fragmentSchema) ?? []);
  return { main, included, complete: found && included.length === includePaths.length, paths, diagnostics };
}

const formatOf = (written: unknown): number =>
  typeof written === "string" || typeof written === "number" ? Number(written) : Number.NaN;

function includesOf({ yaml, spec }: ConformedFile<ManifestSpec>, diagnostics: Diagnostic[]): string[] {
  const folder = dirname(yaml.path);
  const seen = new Set([yaml.absolutePath]);
  return [spec.include ?? []].flat().flatMap((written, index) => {
    const report = (rule: string, message: string): [] => {
      diagnostics.push(yaml.diagnostic({ path: ["include", index], rule, message }));
      return [];
    };
    let files: string[];
    try {
      files = includedBy(written, folder);
    } catch (error) {
      return report("invalid-value", messageOf(error));
    }
    if (files.some(isFolder))
      return report(
        "invalid-value",
        `"${written}" is a folder. Name its files, as in "${posix.join(written, "*.yaml")}".`,
      );
    if (files.length === 0) {
      return report(
        "missing-file",
        `No file matches "${written}". Fix the path, which starts from this file's folder.`,
      );
    }
    return files.filter((file) => !seen.has(resolve(file)) && seen.add(resolve(file)));
  });
}
