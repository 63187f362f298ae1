import { isAbsent } from "../../../support/values.js";
import { renderEntry } from "../../../template/render.js";
import { compileStructure } from "../../../template/structure.js";
import { textOf } from "../../../template/text.js";
import type { Signer } from "../scheme.js";

export function signerOf(spec: string): Signer {
  const render = compileStructure(spec, renderEntry);
  return {
    presets(_, scope) {
      const token = render(scope);
      return isAbsent(token) ? undefined : { Authorization: `Bearer ${textOf(token)}` };
    },
  };
}
