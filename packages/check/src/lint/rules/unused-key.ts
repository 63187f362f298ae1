import type { Manifest } from "@mcpgen/core/manifest/manifest";
import { idle } from "../idle/idle.js";
import { idlePolicies } from "../idle/policies.js";
import { idleInSchemas } from "../idle/schemas.js";
import { idleInWorks } from "../idle/works.js";
import type { Finding, Rule } from "../rule.js";

function* idleInSettings({ env, sources }: Manifest): Generator<Finding> {
  for (const variable of env) {
    const spot = { file: variable.definedIn, path: ["env", variable.name] };
    if (variable.optional === false && variable.default !== undefined)
      yield idle(spot, ["optional"], 'beside "default", which makes it optional', "Keep one.");
  }
  for (const source of sources) {
    if (source.type !== "http" || !source.auth) continue;
    const spot = { file: source.definedIn, path: ["sources", source.name] };
    const header = Object.keys(source.headers ?? {}).find((name) => name.toLowerCase() === "authorization");
    // The one that wins gives way to the other when a value of it is absent.
    const winner = JSON.stringify(source.auth.oauth2 ? source.headers?.[header ?? ""] : source.auth) ?? "";
    const mayBeAbsent =
      winner.includes("@caller") || env.some(({ name, optional }) => optional && winner.includes(name));
    if (header === undefined || mayBeAbsent) continue;
    yield source.auth.oauth2
      ? idle(spot, ["auth"], `beside the header "${header}"`, "Keep one.")
      : idle(spot, ["headers", header], 'beside "auth"', "Keep one.");
  }
}

export const unusedKey: Rule = {
  id: "unused-key",
  summary: "A key that does nothing beside the keys around it.",
  *check(subject) {
    yield* idleInSettings(subject.manifest);
    yield* idlePolicies(subject);
    yield* idleInWorks(subject);
    for (const operation of subject.operations) yield* idleInSchemas(operation);
  },
};
