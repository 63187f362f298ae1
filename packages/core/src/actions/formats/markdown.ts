// Markdown is prose, and takes values as they are. Its front matter is YAML.
import { type Encoder, textOfPiece } from "./encoder.js";
import { yaml } from "./yaml.js";

const END_OF_FRONT_MATTER = /\n---[ \t]*(\r?\n|$)/;

export const markdown: Encoder = {
  text(pieces, target) {
    const [first] = pieces;
    const end = pieces.findIndex((piece) => typeof piece === "string" && END_OF_FRONT_MATTER.test(piece));
    const last = pieces[end];
    if (typeof first !== "string" || !/^---\r?\n/.test(first) || typeof last !== "string")
      return pieces.map(textOfPiece).join("");
    const at = last.search(END_OF_FRONT_MATTER) + 1;
    const front = [...pieces.slice(0, end), last.slice(0, at)];
    // Without a key, these are two rules with prose between them.
    if (!front.some((piece) => typeof piece === "string" && /:(\s|$)/.test(piece)))
      return pieces.map(textOfPiece).join("");
    const prose = [last.slice(at), ...pieces.slice(end + 1)].map(textOfPiece).join("");
    return yaml.text(front, target) + prose;
  },
};
