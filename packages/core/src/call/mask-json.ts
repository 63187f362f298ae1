// Masking that leaves JSON valid, and all that it does not mask as it was written.
import { parseWithinHeap } from "../support/json.js";

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

export interface Masker {
  forms: readonly string[];
  /** Replaces each form, whatever the text is. */
  replace(text: string): string;
}

function isJson(text: string): boolean {
  if (!/^\s*[[{"]/.test(text)) return false;
  try {
    parseWithinHeap(text.trim());
    return true;
  } catch {
    return false;
  }
}

/** Masks any text. One that is JSON, or has a line that is, stays so. */
export function maskText(text: string, masker: Masker): string {
  const replaced = masker.replace(text);
  if (replaced === text) return text;
  if (isJson(text)) return maskJson(text, masker);
  const [lines, masked] = [text.split("\n"), replaced.split("\n")];
  if (
    lines.length !== masked.length ||
    masker.forms.some((form) => form.includes("\n") && text.includes(form))
  )
    return replaced;
  return lines
    .map((line, index) => (line !== masked[index] && isJson(line) ? maskJson(line, masker) : masked[index]))
    .join("\n");
}

function maskJson(json: string, masker: Masker): string {
  const covered = coverageOf(json, masker.forms);
  return json.replace(TOKEN, (token, start: number) => {
    const [first, last] = [covered[start], covered[start + token.length - 1]];
    if (!covered.subarray(start, start + token.length).includes(1)) return token;
    // A secret that is itself JSON runs across tokens, and takes each of them whole.
    if (token[0] !== '"') return `"${masker.replace(token) === token ? "***" : masker.replace(token)}"`;
    if (first || last) return '"***"';
    const inner: string = JSON.parse(token);
    const replaced = masker.replace(token);
    return isJson(replaced) && !isJson(inner) ? replaced : JSON.stringify(maskText(inner, masker));
  });
}

/** 1 for each character that belongs to a secret. */
function coverageOf(text: string, forms: readonly string[]): Uint8Array {
  const covered = new Uint8Array(text.length);
  for (const form of forms)
    for (let at = text.indexOf(form); at !== -1; at = text.indexOf(form, at + form.length))
      covered.fill(1, at, at + form.length);
  return covered;
}
