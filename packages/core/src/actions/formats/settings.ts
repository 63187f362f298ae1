// INI, .env and .properties files. Their readers agree on no escape, so a value that would need one is refused.
import { type Encoder, misplaced, type Piece, refuseData, type Slot, textAt } from "./encoder.js";

/** `line` is the author's text before the value on its line. */
function faultOf({ text }: Slot, line: string, after: string): string | undefined {
  if (/[\r\n\0\x85\u2028\u2029]/.test(text)) return "a line break";
  if (/^\s*[#;]/.test(line)) return undefined;
  if (text.endsWith("\\")) return "a backslash at its end";
  if (/\$[({]|`/.test(text)) return '"$(", "${" or a backtick, which many readers expand';
  const open = line.replace(/"[^"]*"|'[^']*'/g, "").match(/["']/)?.[0];
  if (open) return text.includes(open) ? "the quote that encloses it" : undefined;
  if (/^\s*\[[^\]]*$/.test(line)) return /[[\]]/.test(text) ? "a square bracket" : undefined;
  const isKey = !/[=:]|\S\s/.test(line) || /^\s*=/.test(after);
  if (isKey) return /[=:[#;]/.test(text) ? "one of = : [ # ;" : undefined;
  if (/[=:]\s*$/.test(line) && /^\s*["']/.test(text)) return "a quote at its start";
  return /(^|\s)[#;]/.test(text) ? "a # or ; that would start a comment" : undefined;
}

function text(pieces: readonly Piece[]): string {
  let line = "";
  const written = pieces.map((piece, index) => {
    if (typeof piece === "string") {
      line = piece.includes("\n") ? piece.slice(piece.lastIndexOf("\n") + 1) : line + piece;
      return piece;
    }
    const fault = piece.origin !== "author" && faultOf(piece, line, textAt(pieces, index + 1));
    if (!fault) return piece.text;
    throw misplaced(
      piece,
      `in a file of settings, since it has ${fault}`,
      "Leave that out, or use a JSON, YAML or TOML file.",
    );
  });
  return written.join("");
}

export const settings: Encoder = { text, data: refuseData("a file of settings") };
