// Secrets whose text ordinary data holds too. Lint reads no variables, so it goes by what the manifest tells.

import type { Manifest } from "@mcpgen/core/manifest";
import { isShortSecret } from "@mcpgen/core/serving";
import type { Finding } from "./rule.js";
import type { Subject } from "./subject.js";

type Variable = Manifest["env"][number];

const DAMAGE = "masking it changes every result that holds the same text";
const SHORT_BY_NAME = /(?:^|_)(port|pin|region)$/i;

/** A source's own doubts cover the user in its `auth`, which may be the API key. So may one whose description says so. */
function isUserName({ name, description = "" }: Variable, { templates }: Subject): boolean {
  if (!/(^|_)user(_?name)?$/i.test(name) || /\b(key|token)\b/i.test(description)) return false;
  return !templates.some(
    ({ path, text }) =>
      path[2] === "auth" && path.at(-1) === "user" && /^\{\{\s*@env\.(\w+)\s*\}\}$/.exec(text)?.[1] === name,
  );
}

function doubtOn(variable: Variable, subject: Subject): string | undefined {
  const { name, default: fallback = "" } = variable;
  if (isUserName(variable, subject))
    return `${name} is a user name, and ${DAMAGE}. Remove "secret: true", unless it is an API key.`;
  const kind = SHORT_BY_NAME.exec(name)?.[1]?.toLowerCase();
  if (kind === undefined && !isShortSecret(fallback.trim())) return undefined;
  const what = kind === undefined ? `The default of ${name} is` : `${name} is a ${kind}, which is`;
  return `${what} so short that ${DAMAGE}. Remove "secret: true", or use a longer secret.`;
}

export function* shortSecrets(subject: Subject): Generator<Finding> {
  for (const variable of subject.manifest.env) {
    const message = variable.secret && doubtOn(variable, subject);
    if (message)
      yield { file: variable.definedIn, path: ["env", variable.name, "secret"], onKey: true, message };
  }
}
