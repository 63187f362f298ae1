// Tells the text that is structure from the values that must not become any.
import { exactAt } from "../../support/long-integers.js";
import { isAbsent } from "../../support/values.js";
import { sentText } from "../../support/write-json.js";
import { refuseHollow } from "../../template/left-out.js";
import type { Part, Scope } from "../../template/render.js";
import type { Placeholder } from "../../template/syntax.js";
import { textOf } from "../../template/text.js";
import { documentsIn } from "./documents.js";
import type { Piece, Slot, Target } from "./encoder.js";
import { type Format, formatOfType } from "./format.js";
import type { Role } from "./roles.js";

/** The formats in which one document can follow another. */
const OF_LINES: readonly (Format | undefined)[] = [
  "csv",
  "tsv",
  "ndjson",
  "yaml",
  "toml",
  "settings",
  "markdown",
];
const QUOTES_OVER_LINES: Partial<Record<Format, RegExp>> = { csv: /"/, toml: /"""|'''/ };
const MARKUP: readonly (Format | undefined)[] = ["xml", "xhtml", "html"];

/** Whether the glue of a `join` is the format's own punctuation, so that each item is a value. */
function separates(glue: string, format: Format | undefined, before: string, after: string): boolean {
  if (MARKUP.includes(format)) return glue.includes("<");
  if (format === "form") return glue.startsWith("&");
  if (format === "csv" || format === "tsv") return /^([,;\t|]|"[,;\t|]")$/.test(glue) || glue.includes("\n");
  const isInList = /\[\s*["']?$/.test(before.slice(-200)) || /^["']?\s*\]/.test(after);
  if (/^(["']?)\s*,\s*\1$/.test(glue)) return isInList;
  const isOnItsLine = /(^|\n)[ -]*$/.test(before.slice(-200));
  return OF_LINES.includes(format) && glue.includes("\n") && isOnItsLine;
}

export function piecesOf(
  parts: readonly Part[],
  roles: ReadonlyMap<Placeholder, Role>,
  scope: Scope,
  { format, isFile }: Target,
): Piece[] {
  const pieces: Piece[] = [];
  const quotes = format && QUOTES_OVER_LINES[format];
  /** The author's last text, apart from `pieces`, where looking at its end would copy all that came before. */
  let before = "";
  /** In CSV and TOML, a line may start inside quotes. */
  let isQuoted = false;
  const add = (piece: Piece): void => {
    if (piece === "") return;
    if (typeof piece === "string" && quotes) isQuoted = isQuoted !== (piece.split(quotes).length % 2 === 0);
    before = typeof piece === "string" ? before.slice(-200) + piece : "";
    const last = pieces.at(-1);
    if (typeof piece === "string" && typeof last === "string") pieces[pieces.length - 1] = last + piece;
    else pieces.push(piece);
  };
  const documents = documentsIn(scope);
  for (const [index, part] of parts.entries()) {
    if (typeof part === "string") {
      add(part);
      continue;
    }
    const role = roles.get(part.placeholder) as Role;
    const next = parts[index + 1];
    const after = typeof next === "string" ? next : "";
    const slotOf = (value: unknown): Slot => ({
      value,
      text: sentText(value),
      source: part.placeholder.source,
    });

    const addValue = (slot: Slot, following: string, isLast: boolean): void => {
      const { value, text } = slot;
      const isDocument = role.isFromSteps && typeof value === "string" && documents?.has(text.trim());
      const isAlike = isDocument && formatOfType(documents?.get(text.trim()) ?? "") === format;
      const isOwn = role.isAuthored || (typeof value === "string" && role.defaults.includes(value));
      const startsLine = pieces.length === 0 || (before.endsWith("\n") && !isQuoted);
      const endsLine = text.endsWith("\n") || isLast || /^\r?\n/.test(following);
      const standsApart = OF_LINES.includes(format) && startsLine && !/^[,;\t|:=]/.test(following);
      if (standsApart && (isAlike || (endsLine && (isDocument || isOwn)))) add(text);
      else if (standsApart && role.isFromSteps && text === "") return;
      else if (role.isJson) add({ ...slot, origin: "json" });
      // In a body, JSON has these as strings.
      else if (!isFile && (format === "json" || format === "ndjson" || MARKUP.includes(format))) add(slot);
      else if (isAlike) add({ ...slot, origin: "document" });
      else add(isOwn || role.isFixedPoint ? { ...slot, origin: "author" } : slot);
    };

    const { glue } = role;
    if (glue !== undefined) refuseHollow(part, false);
    const isLast = next === undefined;
    if (glue === undefined || isAbsent(part.value)) addValue(slotOf(part.exact), after, isLast);
    else if (!Array.isArray(part.value)) addValue(slotOf(textOf(part.value)), after, isLast);
    else if (!separates(glue, format, before, after))
      addValue(slotOf(part.value.map(textOf).join(glue)), after, isLast);
    else {
      for (let at = 0; at < part.value.length; at++) {
        const isFinal = at === part.value.length - 1;
        addValue(slotOf(exactAt(part.value, at)), isFinal ? after : glue, isFinal && isLast);
        if (!isFinal) add(glue);
      }
    }
  }
  return pieces;
}
