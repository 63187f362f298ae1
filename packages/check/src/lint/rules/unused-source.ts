import { sourcesOf } from "@mcpgen/core/manifest";
import { handlersMayUse } from "../handlers.js";
import type { Rule } from "../rule.js";
import { missingPath } from "./missing-path.js";

export const unusedSource: Rule = {
  id: "unused-source",
  summary: "A source that no action uses, or a file action that seems to use one and does not.",
  *check(subject) {
    const { manifest, uses, isSound } = subject;
    const doubts = subject.doubts("unused-source").filter((doubt) => isSound || subject.operationAt(doubt));
    const missing = new Set(
      doubts.length > 0 ? [...missingPath.check(subject)].map(({ path }) => path.join("/")) : [],
    );
    yield* doubts.filter(({ path }) => !missing.has(path.join("/")));
    const used = new Set([
      ...uses.map((use) => use.kind === "source" && use.source.name),
      ...doubts.flatMap(({ meantSources = [] }) => meantSources),
    ]);
    const unused = sourcesOf(manifest).filter(({ spec }) => !used.has(spec.name));
    if (!isSound || unused.length === 0 || handlersMayUse(subject)(/\bsources\b/)) return;
    for (const { file, path, type, spec } of unused) {
      const hint = subject.kinds.ofSource(type).unusedHint;
      const message = `No action uses the source "${spec.name}".${hint ? ` ${hint}` : ""} Add "source: ${spec.name}" to one, or remove it.`;
      yield { file, path, onKey: true, message };
    }
  },
};
