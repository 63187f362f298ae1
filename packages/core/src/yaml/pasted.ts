// What comes along when YAML is copied from a web page or a chat.
import { type Document, visit } from "yaml";
import type { TextProblem } from "./parse.js";

/** A Markdown fence, or a space that YAML takes for a letter, in an indent or right after a key or dash. */
const SUSPECT = /^```.*|^( *(?:- +)?(?:[\w.-]+:|-)?)[\u00a0\u2000-\u200b\u202f\u3000]/gm;

export function pastedProblem(document: Document.Parsed, text: string): TextProblem | undefined {
  const suspects = [...text.matchAll(SUSPECT)];
  if (suspects.length === 0) return undefined;
  const texts = rangesOfText(document);
  let next = 0;
  for (const { index, 0: found, 1: lead } of suspects) {
    const start = index + (lead?.length ?? 0);
    while ((texts[next]?.[1] ?? text.length) <= start) next++;
    if ((texts[next]?.[0] ?? text.length) <= start) continue;
    const code = text.charCodeAt(start).toString(16).toUpperCase().padStart(4, "0");
    const message =
      lead === undefined
        ? "This is a Markdown fence, not YAML. Remove the fences, and any text outside them."
        : `This is a no-break or other special space (U+${code}), which YAML reads as a letter. Replace each with a plain space.`;
    return { start, end: index + found.length, rule: "yaml-syntax", message };
  }
  return undefined;
}

/** Where block and quoted scalars stand, in order. Any character is welcome in them. */
function rangesOfText(document: Document.Parsed): number[][] {
  const ranges: number[][] = [];
  visit(document, {
    Scalar: (_key, { type, range }) => void (type !== "PLAIN" && range && ranges.push(range)),
  });
  return ranges;
}
