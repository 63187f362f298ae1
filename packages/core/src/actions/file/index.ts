import type { Action, SourceType } from "../action.js";
import { checkFile, checkFilesSource } from "./check.js";
import { fileFacts, filesSourceFacts } from "./facts.js";
import { type FileSpec, type FilesSourceSpec, fileSchema, filesSourceSchema } from "./schema.js";
import { changeOf, harmsOf } from "./verbs.js";

export const fileAction: Action<FileSpec> = {
  schema: fileSchema,
  check: checkFile,
  isReadOnly: (spec) => changeOf(spec) === undefined,
  harms: harmsOf,
  facts: fileFacts,
  packages: [{ name: "yaml" }],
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
