import { within } from "../../spec/spot.js";
import type { SourceLint } from "../doubts.js";
import { ignoredOption, suspectedFault, type UrlOptions, urlFault } from "./url.js";

type ReadUrl = (url: string) => UrlOptions;

/** Stands for a placeholder. It will do as a port, too. */
const FILLER = "1";

/** What is amiss in a source's URL as its manifest has it, placeholders and all. Loads no driver. */
function urlDoubts(read: ReadUrl, written: string): string[] {
  const url = written.replace(/\{\{.*?\}\}/g, FILLER);
  const fault = written.startsWith("{{") ? undefined : (urlFault(url) ?? suspectedFault(url));
  if (fault) return [`The source may not open: ${fault}.`];
  const unfilled = written.replace(/(?<=[?&])[^&=]*(=[^&]*)?\{\{.*?\}\}[^&]*/g, "");
  return read(unfilled.replace(/\{\{.*?\}\}/g, FILLER)).ignored.map(ignoredOption);
}

export const urlLint = (read: ReadUrl): SourceLint<{ url: string }> => ({
  *doubts(spec, scene) {
    const url = spec.url.replace(
      /^\{\{\s*@env\.(\w+)\s*\}\}$/,
      (whole, name) => scene.variable(name)?.default ?? whole,
    );
    const message = urlDoubts(read, url).join(" ");
    if (message) yield { ...within(scene, "url"), rule: "doubtful-sql", message };
  },
  unusedHint: undefined,
});
