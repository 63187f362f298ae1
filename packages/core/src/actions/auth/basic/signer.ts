import { isShortSecret } from "../../../call/secrets.js";
import { basicCredentials } from "../../../support/basic-credentials.js";
import { type Fields, isAbsent } from "../../../support/values.js";
import { mentionsUnder, readsData } from "../../../template/mentions.js";
import { renderEntry } from "../../../template/render.js";
import { compileStructure } from "../../../template/structure.js";
import { textOf } from "../../../template/text.js";
import type { Signer } from "../scheme.js";
import type { BasicSpec } from "./index.js";

/** What stands for a password where an API takes its key as the user name. */
const NO_PASSWORD = /^(x?|api_token|x-oauth-basic)$/i;

export function signerOf(spec: BasicSpec): Signer {
  const render = compileStructure(spec, renderEntry);
  const readsCaller = readsData(spec, "caller");
  const variables = mentionsUnder(spec).flatMap(({ of, name }) => (of === "variable" ? name : []));
  return {
    presets({ runtime: { secrets, headerVariables = [] } }, scope) {
      const isUsers = readsCaller || headerVariables.some(({ name }) => variables.includes(name));
      const mask = (secret: string): void => (isUsers ? secrets.addOwn(secret) : secrets.add(secret));
      const { user, password } = render(scope) as Fields;
      if (isAbsent(user)) return undefined;
      const pair = basicCredentials(textOf(user), textOf(password));
      mask(pair);
      if (NO_PASSWORD.test(textOf(password)) && !isShortSecret(textOf(user))) mask(textOf(user));
      return { Authorization: `Basic ${pair}` };
    },
  };
}
