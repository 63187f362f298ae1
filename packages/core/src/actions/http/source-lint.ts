import { mentionsUnder } from "../../template/mentions.js";
import { type Doubt, idle, type Scene, type SourceLint } from "../doubts.js";
import type { HttpSourceSpec } from "./schema.js";

function* twoAuthorizations({ auth, headers = {} }: HttpSourceSpec, scene: Scene): Generator<Doubt> {
  const header = Object.keys(headers).find((name) => name.toLowerCase() === "authorization");
  if (!auth || header === undefined) return;
  // The one that wins gives way to the other when a value of it is absent.
  const mayBeAbsent = mentionsUnder(auth.oauth2 ? headers[header] : auth).some(({ of, name }) =>
    of === "variable" ? scene.variable(name)?.optional : of === "data" && name === "caller",
  );
  if (mayBeAbsent) return;
  yield auth.oauth2
    ? idle(scene, ["auth"], `beside the header "${header}"`, "Keep one.")
    : idle(scene, ["headers", header], 'beside "auth"', "Keep one.");
}

/** Without a password, or where the description says so, the user is the API key. */
function* secretUserName({ auth }: HttpSourceSpec, scene: Scene): Generator<Doubt> {
  const { user = "", password } = auth?.basic ?? {};
  const variable = scene.variable(/^\{\{\s*@env\.(\w+)\s*\}\}$/.exec(user)?.[1] ?? "");
  if (!variable?.secret || !password?.includes("@env") || !/user|login|e_?mail/i.test(variable.name)) return;
  if (/\b(key|token)\b/i.test(variable.description ?? "")) return;
  const message = `${variable.name} is a user name, and masking it changes every result that holds the same text. Remove "secret: true", unless it is an API key.`;
  const path = ["env", variable.name, "secret"];
  yield { file: variable.definedIn, path, rule: "secret-in-result", onKey: true, message };
}

export const sourceLint: SourceLint<HttpSourceSpec> = {
  doubts: (spec, scene) => [...twoAuthorizations(spec, scene), ...secretUserName(spec, scene)],
  unusedHint: "A full URL uses no source unless it names one.",
};
