import { bypassesIn, sourceAdvice } from "../bypassed.js";
import { handlersMayUse } from "../handlers.js";
import type { Rule } from "../rule.js";
import { missingPath } from "./missing-path.js";

export const unusedSource: Rule = {
  id: "unused-source",
  summary: "A source that no action uses, or a file action that seems to use one and does not.",
  *check(subject) {
    const { manifest, uses, isSound } = subject;
    const bypasses = bypassesIn(subject);
    const missing = new Set(
      bypasses.length > 0 ? [...missingPath.check(subject)].map(({ path }) => path.join("/")) : [],
    );
    for (const spot of bypasses.filter(({ path }) => !missing.has(path.join("/")))) {
      const message = `This path has no caller's value, so it starts from this file's folder and uses no source. ${sourceAdvice(subject)}`;
      yield { ...spot, message };
    }
    const used = new Set(uses.map((use) => use.kind === "source" && use.source.name));
    const unused = manifest.sources.filter(
      ({ name, type }) => !used.has(name) && !(type === "files" && bypasses.length > 0),
    );
    if (!isSound || unused.length === 0 || handlersMayUse(manifest)(/\bsources\b/)) return;
    for (const { name, type, definedIn } of unused) {
      const hint = type === "http" ? " A full URL uses no source unless it names one." : "";
      const message = `No action uses the source "${name}".${hint} Add "source: ${name}" to one, or remove it.`;
      yield { file: definedIn, path: ["sources", name], onKey: true, message };
    }
  },
};
