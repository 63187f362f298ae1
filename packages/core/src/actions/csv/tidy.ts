// Takes out of a table's text what people and spreadsheets add around its values. Lines keep their numbers.
import type { Layout } from "./layout.js";

export interface Tidied {
  text: string;
  comments: number;
  /** The offset of the first value whose quotes make no sense, and would join rows or keep their escapes. */
  misquotedAt?: number;
}

export function tidy(table: string, { delimiter, header }: Layout): Tidied {
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const [lineStart, lineEnd] = ["(?<![^\\r\\n])", "(?![^\\r\\n])"];
  const [start, end] = [`(?<![^\\r\\n${mark}])`, `(?![^\\r\\n${mark}])`];
  // Spaces are part of a value, unless the header shows that they only set the columns apart.
  const padsBefore = header.includes(`${delimiter} `);
  const padsAfter = header.includes(` ${delimiter}`);
  const width = header.split(delimiter).length;
  const cell = `[^\\r\\n${mark}]*`;
  const row = `(?:${cell}${mark}){${width - 1}}${cell}${lineEnd}`;
  // Quoted values come first, so that nothing inside one is touched.
  const quotedValue = `${start}${padsBefore ? " *" : ""}(?<quoted>"[^"]*(?:""[^"]*)*")(?:(?<closed> *${end})|)`;
  const emptyRow = `${lineStart}[ \\t\\x1a${mark}]+${lineEnd}`;
  const commentLine = `${lineStart}(?=#)(?!${row})(?<comment>#(?: [^\\r\\n"]*)?)${lineEnd}`;
  const patterns = [quotedValue, emptyRow, commentLine];
  if (padsBefore) patterns.push(`${start} +`);
  if (padsAfter) patterns.push(`(?<! ) +${end}`);
  const result: Tidied = { text: "", comments: 0 };
  let done = 0;
  for (const { 0: found, index, groups = {} } of table.matchAll(new RegExp(patterns.join("|"), "g"))) {
    const { quoted = "", closed, comment } = groups;
    if (comment !== undefined) result.comments++;
    if (closed === undefined && /[\r\n]|\\"$/.test(quoted)) result.misquotedAt ??= index;
    if (found === quoted) continue;
    result.text += table.slice(done, index) + quoted;
    done = index + found.length;
  }
  result.text += table.slice(done);
  return result;
}
