// Parsed YAML takes up to several hundred times the size of its text. Running out of heap would end
// the process, so the need is estimated first.
import { Lexer } from "yaml";

const TOKEN_BYTES = 500;
const LINE_BYTES = 150;
/** The library joins the characters of a double-quoted text one by one. */
const QUOTED_CHARACTER_BYTES = 48;
/** Asking how much is free would only slow the start of a small server. */
const ALWAYS_FITTING_LENGTH = 8192;

/** The offset from which a text would no longer fit in the heap, if there is one. */
export function offsetBeyondHeap(text: string): number | undefined {
  if (text.length <= ALWAYS_FITTING_LENGTH) return undefined;
  let free = process.getBuiltinModule("node:v8").getHeapStatistics().total_available_size;
  if (text.length * 2 * TOKEN_BYTES < free) return undefined;
  let offset = 0;
  for (const token of new Lexer().lex(text)) {
    free -= TOKEN_BYTES + token.length * (token.startsWith('"') ? QUOTED_CHARACTER_BYTES : 4);
    for (let at = token.indexOf("\n", 1); at !== -1; at = token.indexOf("\n", at + 1)) free -= LINE_BYTES;
    if (free < 0) return offset;
    // The lexer also yields markers that are not in the text.
    if (text.startsWith(token, offset)) offset += token.length;
  }
  return undefined;
}
