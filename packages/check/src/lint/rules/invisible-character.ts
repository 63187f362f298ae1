import { isFields, type Path, plural } from "@mcpgen/core/support";
import type { Finding, Rule } from "../rule.js";

const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\ufff9-\ufffb]|[^\P{Cc}\t\n\r]/gu;
const DIRECTION = /\p{Bidi_Control}/u;
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}]/u;

/** Where such characters are part of spelling: in emoji, in flags, and as joiners and variants outside Latin script. */
const SPELLING = new RegExp(
  [
    String.raw`\u{1F3F4}[\u{E0061}-\u{E007A}]{5}\u{E007F}`,
    String.raw`[\p{Extended_Pictographic}\p{Emoji_Modifier}][\ufe0e\ufe0f]?(?:\u200d(?=\p{Extended_Pictographic}))?`,
    String.raw`[\d#*]\ufe0f(?=\u20e3)`,
    String.raw`\p{sc=Han}\p{Variation_Selector}`,
    String.raw`(?![\p{sc=Latin}\p{Default_Ignorable_Code_Point}])[\p{L}\p{M}][\u200c\u200d]`,
  ].join("|"),
  "gu",
);

/** What a model is shown: descriptions, schemas and prompts. What actions send may need any character. */
const SHOWN =
  /^(name|title|description|instructions)$|^(tools|resources|prompts)\/[^/]*($|\/(title|description|annotations|(in|out)put(Schema)?|body|messages)\b)/;

function problemIn(text: string): Pick<Finding, "message" | "range"> | undefined {
  if (text.search(INVISIBLE) === -1) return undefined;
  const blank = (found: string): string => " ".repeat(found.length);
  const spelled = text.replace(SPELLING, blank);
  const rest = RIGHT_TO_LEFT.test(text) ? spelled.replace(/[\u200e\u200f\u061c]/g, blank) : spelled;
  const [first, ...others] = rest.matchAll(INVISIBLE);
  if (first === undefined) return undefined;
  const code = `U+${first[0].codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
  const kind = DIRECTION.test(first[0]) ? "changes the text's direction" : "is invisible";
  const more = others.length > 0 ? ` and ${plural(others.length, "more such character")}` : "";
  return {
    range: [first.index, first.index + first[0].length],
    message: `${code} ${kind}, so a model reads something that a reviewer does not see. Remove it${more}.`,
  };
}

function* textsIn(value: unknown, path: Path): Generator<[path: Path, text: string, onKey: boolean]> {
  if (typeof value === "string") yield [path, value, false];
  if (!isFields(value) && !Array.isArray(value)) return;
  for (const [key, member] of Object.entries(value)) {
    yield [[...path, key], key, true];
    yield* textsIn(member, [...path, key]);
  }
}

export const invisibleCharacter: Rule = {
  id: "invisible-character",
  summary: "An invisible or direction-changing character in what a model reads.",
  *check({ files }) {
    for (const [file, { data, text: whole }] of files) {
      // Only an escape can make a character that is not in the file.
      if (whole.search(INVISIBLE) === -1 && !whole.includes("\\")) continue;
      for (const [path, text, onKey] of textsIn(data, [])) {
        const problem = problemIn(text);
        if (problem && SHOWN.test(path.join("/"))) yield { file, path, onKey, ...problem };
      }
    }
  },
};
