import { mentionsUnder } from "../../template/mentions.js";
import { authDoubts, schemesIn } from "../auth/index.js";
import { type Doubt, idle, type Scene, type SourceLint } from "../doubts.js";
import type { HttpSourceSpec } from "./schema.js";

function* twoAuthorizations({ auth, headers = {} }: HttpSourceSpec, scene: Scene): Generator<Doubt> {
  const header = Object.keys(headers).find((name) => name.toLowerCase() === "authorization");
  if (!auth || header === undefined) return;
  const headerWins = schemesIn(auth).some(({ scheme }) => !scheme.replacesHeader);
  // The one that wins gives way to the other when a value of it is absent.
  const mayBeAbsent = mentionsUnder(headerWins ? headers[header] : auth).some(({ of, name }) =>
    of === "variable" ? scene.variable(name)?.optional : of === "data" && name === "caller",
  );
  if (mayBeAbsent) return;
  yield headerWins
    ? idle(scene, ["auth"], `beside the header "${header}"`, "Keep one.")
    : idle(scene, ["headers", header], 'beside "auth"', "Keep one.");
}

export const sourceLint: SourceLint<HttpSourceSpec> = {
  doubts: (spec, scene) => [...twoAuthorizations(spec, scene), ...authDoubts(spec.auth, scene)],
  unusedHint: "A full URL uses no source unless it names one.",
};
