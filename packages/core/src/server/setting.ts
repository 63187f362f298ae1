import type { Runtime } from "../call/call.js";
import { envScope } from "../call/scope.js";
import { renderEntry } from "../template/render.js";
import { compileStructure } from "../template/structure.js";
import { textOf } from "../template/text.js";

/**
 * Fills in the variables of the `server` section, or of a part of it. A text that reads an unset one is
 * left out whole, since what remains of `key-{{@env.KEY}}` would be a token that anyone can guess.
 */
export function fillSetting<Setting>(setting: Setting, runtime: Runtime): Setting | undefined {
  const render = compileStructure(
    setting,
    (template, scope) => textOf(renderEntry(template, scope)).trim() || undefined,
  );
  return render(envScope(runtime)) as Setting | undefined;
}
