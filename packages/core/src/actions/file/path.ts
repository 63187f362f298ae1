import { Failure } from "../../support/failure.js";
import { isGlob } from "../../support/glob.js";
import { isAbsent } from "../../support/values.js";
import { show } from "../../support/words.js";
import { parseTemplate } from "../../template/parse.js";
import { joinParts, renderParts } from "../../template/render.js";
import type { Render } from "../../template/structure.js";
import { isAuthored } from "../../template/syntax.js";
import { textOf } from "../../template/text.js";

/** A glob that was written on Windows means the same on every system. */
export const withSlashes = (glob: string): string => glob.replaceAll("\\", "/");

/** A caller's value inside a longer path stays below where it stands, and inside a longer glob adds no wildcard. */
export function compilePath(text: string, kind: "path" | "glob"): Render<string> {
  const template = parseTemplate(text);
  return (scope) => {
    const parts = renderParts(template, scope);
    return joinParts(parts, ({ value, placeholder }) => {
      if (isAbsent(value))
        throw new Failure(`The path needs ${placeholder.source}, which has no value. Give it one.`);
      const piece = textOf(value);
      if (parts.length === 1 || isAuthored(placeholder.expression)) return piece;
      if (piece.split(/[\\/]/).includes("..")) {
        throw new Failure(
          `${placeholder.source} cannot be ${show(piece)}: ".." would lead outside its folder. Give a name.`,
        );
      }
      if (kind === "glob" && (isGlob(piece) || /[\]},]/.test(piece))) {
        throw new Failure(
          `${placeholder.source} cannot be ${show(piece)}: it is a name, not a pattern. Leave out * ? [ ] { } and commas.`,
        );
      }
      return piece;
    });
  };
}
