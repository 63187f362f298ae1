import { handlersMayUse } from "../handlers.js";
import type { Rule } from "../rule.js";

export const unusedSource: Rule = {
  id: "unused-source",
  summary: "A source that no action uses.",
  *check({ manifest, uses, isSound }) {
    const used = new Set(uses.map((use) => use.kind === "source" && use.source.name));
    const unused = manifest.sources.filter(({ name }) => !used.has(name));
    if (!isSound || unused.length === 0 || handlersMayUse(manifest)(/\bsources\b/)) return;
    for (const { name, type, definedIn } of unused) {
      const hint = type === "http" ? " A full URL uses no source unless it names one." : "";
      const message = `No action uses the source "${name}".${hint} Add "source: ${name}" to one, or remove it.`;
      yield { file: definedIn, path: ["sources", name], onKey: true, message };
    }
  },
};
