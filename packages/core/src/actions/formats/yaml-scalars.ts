// One YAML scalar that holds values. It keeps its style where that can hold them, and otherwise gets double quotes.
import { Document, type Scalar } from "yaml";
import { isAbsent, lazy } from "../../support/values.js";
import { type Slot, staysText, unicodeEscape } from "./encoder.js";

/** What only an escape can hold, or what YAML 1.1 reads as a line break. */
export const UNPRINTABLE =
  /[^\t\n\x20-\x7e\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd\u{10000}-\u{10ffff}]/u;
const NOT_PLAIN = /^[\s,[\]{}#&*!|>'"%@`]|^[?:-](\s|$)|^(---|\.\.\.)|[\t\n]|: |:$| #|\s$/;
const NOT_PLAIN_IN_FLOW = /[,[\]{}?]|^:/;

/** Both versions are in use. A date is left as it is, since 1.2 has it as text and 1.1 as what it says. */
const KEYWORDS = lazy(() =>
  (["1.1", "1.2"] as const)
    .flatMap((version) => new Document(null, { version }).schema.tags)
    .flatMap((tag) => ("test" in tag && tag.test && !tag.tag.endsWith("timestamp") ? [tag.test] : [])),
);

export const withEscapes = (json: string): string =>
  json.replace(new RegExp(UNPRINTABLE, "gu"), unicodeEscape);
const quote = (text: string): string => withEscapes(JSON.stringify(text));
export const isKeyword = (text: string): boolean =>
  text === "=" || text === "<<" || KEYWORDS().some((pattern) => pattern.test(text));

/** Finds the values behind the words that stand in for them. */
export interface StandIns {
  slotsIn(text: string): Slot[];
  fill(text: string, encode?: (slot: Slot, before: string) => string): string;
}

function plain(written: string, read: string, isInFlow: boolean, { slotsIn, fill }: StandIns): string {
  const [slots, value] = [slotsIn(written), fill(read)];
  const [first] = slots;
  if (first && slots.length === 1 && value === first.text) {
    if (isAbsent(first.value)) return isInFlow ? "null" : "";
    if (first.origin === "json" || typeof first.value !== "string") return withEscapes(value);
    if (first.origin === "author" && /^(\[.*\]|\{.*\})$/.test(value)) return value;
  }
  const isText = slots.some(staysText);
  const fits =
    !NOT_PLAIN.test(value) && !UNPRINTABLE.test(value) && !(isInFlow && NOT_PLAIN_IN_FLOW.test(value));
  const isFolded = written.includes("\n") && slots.some(({ text }) => !/^\w(.*\S)?$/.test(text));
  if (fits && !isFolded && !(isText && isKeyword(value))) return fill(written);
  // An absent value at the end of a line leaves only the space before it.
  const isPadded =
    slots.every(({ text }) => /^[\w.]*$/.test(text)) && /^\w/.test(value) && !isKeyword(value.trim());
  return isPadded && !NOT_PLAIN.test(value.trim()) && !isFolded ? fill(written) : quote(value);
}

function block(written: string, read: string, isFolded: boolean, { slotsIn, fill }: StandIns): string {
  const [header = "", ...lines] = written.split("\n");
  const body = lines.join("\n");
  const [, indent = ""] = /^( *)\S/m.exec(body) ?? [];
  let fits = indent !== "" && !/\d/.test(header.split("#")[0] ?? "");
  const filled = fill(body, ({ text }, before) => {
    const startsLine = /(^|\n) *$/.test(before);
    // The first line sets the indentation, and a folded block joins lines unless they are indented.
    const isTouchy = startsLine && (isFolded || before.trim() === "");
    if (UNPRINTABLE.test(text) || (isFolded && text.includes("\n")) || (isTouchy && !/^\S/.test(text)))
      fits &&= text === "" && read.trim().search(/\s/) === -1 && slotsIn(body).length === 1;
    return text.replaceAll("\n", `\n${indent}`);
  });
  const isSimple = slotsIn(body).every(({ text }) => /^\S[^\n]*$/.test(text) && !UNPRINTABLE.test(text));
  if (fits || (isSimple && indent !== "")) return `${header}\n${filled}`;
  return quote(fill(read)) + (written.endsWith("\n") ? "\n" : "");
}

export function rewrite(
  { type, source = "" }: Scalar,
  written: string,
  isInFlow: boolean,
  standIns: StandIns,
): string {
  const { slotsIn, fill } = standIns;
  if (type === "PLAIN") return plain(written, source, isInFlow, standIns);
  if (type === "BLOCK_LITERAL" || type === "BLOCK_FOLDED")
    return block(written, source, type === "BLOCK_FOLDED", standIns);
  const slots = slotsIn(written);
  // Where quoted text runs over lines, the spaces at their ends are dropped.
  if (written.includes("\n") && slots.some(({ text }) => !/^\S(.*\S)?$/.test(text)))
    return quote(fill(source));
  if (type === "QUOTE_DOUBLE") return fill(written, ({ text }) => quote(text).slice(1, -1));
  const fits = slots.every(({ text }) => !text.includes("\n") && !UNPRINTABLE.test(text));
  return fits ? fill(written, ({ text }) => text.replaceAll("'", "''")) : quote(fill(source));
}
