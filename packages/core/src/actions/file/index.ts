import type { Checker } from "../../spec/checker.js";
import { compileGlob, GlobError } from "../../support/glob.js";
import type { Action, SourceType } from "../action.js";
import { fileFacts, filesSourceFacts } from "./facts.js";
import {
  type FileSpec,
  type FilesSource,
  type FilesSourceSpec,
  fileSchema,
  filesSourceSchema,
} from "./schema.js";
import { usesSource } from "./uses-source.js";

function checkFile(spec: FileSpec, checker: Checker): void {
  const verb = checker.oneOf(spec, ["read", "list", "write", spec.search === undefined ? "glob" : "search"]);
  if (verb === undefined) checker.missing('"file" needs one of "read", "list", "glob", "search" or "write".');
  if (verb === "write" && spec.content === undefined)
    checker.missing('"write" needs "content". Add what to write.');
  if (verb !== undefined && verb !== "write") checker.ineffective(spec, "content", 'without "write"');
  if (verb !== undefined && verb !== "read") checker.ineffective(spec, "as", 'without "read"');
  if (verb === "list" || verb === "glob") checker.ineffective(spec, "maxBytes", `with "${verb}"`);
  checker.templates(spec, "search", "content");
  for (const key of ["read", "list", "glob", "write"] as const) {
    const path = spec[key];
    if (path !== undefined) checker.at(key).template(path, ["segments"]);
  }
  if (!usesSource(spec, checker.surroundings.sources)) return;
  const source = checker.source<FilesSource>(["files"], spec.source, "A path with a caller's value");
  if (source && verb === "write" && !source.writable) {
    checker
      .at("write")
      .keyError("read-only-source", `The source "${source.name}" is read-only. Add "writable: true" to it.`);
  }
}

function checkFilesSource(spec: FilesSourceSpec, checker: Checker): void {
  checker.templates(spec, "root");
  for (const [index, pattern] of (spec.deny ?? []).entries()) {
    try {
      if (checker.at("deny", index).template(pattern) && !pattern.includes("{{")) compileGlob(pattern);
    } catch (error) {
      if (!(error instanceof GlobError)) throw error;
      checker.at("deny", index).error("invalid-value", error.message);
    }
  }
}

export const fileAction: Action<FileSpec> = {
  schema: fileSchema,
  check: checkFile,
  isReadOnly: (spec) => spec.write === undefined,
  facts: fileFacts,
  packages: [],
  retries: false,
  runsCode: false,
  isWatched: true,
  mock: undefined,
  tracing: { isInternal: true },
  load: () => import("./run.js"),
  lint: () => import("./lint.js"),
  tooling: () => import("./tooling.js"),
};

export const filesSource: SourceType<FilesSourceSpec> = {
  schema: filesSourceSchema,
  check: checkFilesSource,
  facts: filesSourceFacts,
  packages: [],
  retries: false,
  keepsTokens: false,
  lint: () => import("./lint.js"),
  probe: async (source, call) => (await import("./probe.js")).probe(source, call),
};
