// Text from elsewhere, made fit for a manifest.
import { head } from "@mcpgen/core/support";
import { stringOf } from "./loose.js";

/** Hosts cut descriptions and instructions here. */
const LONGEST_PROSE = 2048;

/** Tidy prose within `most` characters, cut after a paragraph or a sentence where one is near. */
export function prose(value: unknown, most = LONGEST_PROSE): string | undefined {
  const text = stringOf(value)
    ?.toWellFormed()
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, "\n")
    .replace(
      /[^\P{Cc}\n\t]|[\u00ad\u200b\u2060-\u2064\u202a-\u202e\u2066-\u2069\ufeff\u{e0000}-\u{e007f}]/gu,
      "",
    )
    .split("\n")
    .map((line) => line.trimEnd())
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
  if (!text || text.length <= most) return text || undefined;
  const start = head(text, most - 1);
  const end = [start.lastIndexOf("\n\n"), start.lastIndexOf(". ") + 1].find((index) => index > most / 2);
  return end === undefined ? `${start}…` : start.slice(0, end);
}

export function withSentence(description: unknown, sentence: string): string {
  const text = stringOf(description);
  if (text === undefined) return sentence;
  return `${text}${text.includes("\n") ? "\n\n" : /[.!?:]$/.test(text) ? " " : ". "}${sentence}`;
}

/** A template that renders as this very text. */
export function literal(text: string): string {
  // Beside a backslash or another brace \{{ loses its meaning, so such a run comes from a string.
  return text.replace(/[\\{}]+/g, (run) =>
    run === "{{" ? "\\{{" : run.includes("{{") ? `{{trim "${run} "}}` : run,
  );
}

/** An input's name as Handlebars reads it: a keyword or a number needs brackets. */
export function reference(name: string): string {
  return /^(?!else|as$|(true|false|null|undefined|this)$)[A-Za-z_][\w-]*$/.test(name) ? name : `[${name}]`;
}

export const placeholder = (name: string): string => `{{${reference(name)}}}`;

export const envPlaceholder = (name: string): string => `{{@env.${name}}}`;
