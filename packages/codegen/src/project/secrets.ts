// What must never be shipped.
import { type Manifest, ManifestError, resolveEnv } from "@mcpgen/core/manifest";
import { holdsPrivateKey } from "@mcpgen/core/support";

/** A short value or a plain word, such as "postgres", occurs by chance. */
const COMMONPLACE = /^(.{0,7}|[a-z]{0,10})$/s;

/** A secret's default is a secret too, so the shipped variable has none. */
export function withoutSecretDefaults(manifest: Manifest, warn: (message: string) => void): Manifest {
  const env = manifest.env.map((variable) => {
    const { default: fallback, ...rest } = variable;
    if (!variable.secret || fallback === undefined) return variable;
    if (fallback === "") return { ...rest, optional: true };
    warn(
      `The default of ${variable.name} is left out, because it is a secret. Set it where the server runs.`,
    );
    return rest;
  });
  return { ...manifest, env };
}

/** Names the private key, or the secret whose value on this machine, that content holds. */
export type FindSecret = (content: string | Buffer) => string | undefined;

export async function secretFinder(manifest: Manifest): Promise<FindSecret> {
  const layers = await Promise.all([resolveEnv(manifest, {}), resolveEnv(manifest, { inherited: {} })]);
  const diagnostics = layers[0].diagnostics;
  if (diagnostics.length > 0) throw new ManifestError(diagnostics);
  const secrets = manifest.env
    .filter(({ secret }) => secret)
    .flatMap(({ name, default: fallback }) =>
      [fallback, ...layers.map(({ values }) => values[name])].map((value = "") => ({
        name,
        value: value.trim(),
      })),
    )
    .filter(({ value }) => !COMMONPLACE.test(value));
  return (content) => {
    const found = secrets.find(({ value }) =>
      [value, JSON.stringify(value).slice(1, -1)].some((form) => content.includes(form)),
    );
    if (found) return `the value of the secret ${found.name}`;
    return holdsPrivateKey(content) ? "a private key" : undefined;
  };
}

/** Resolves to a check that throws when content holds a secret. */
export async function secretGuard(
  manifest: Manifest,
): Promise<(where: string, content: string | Buffer) => void> {
  const findSecret = await secretFinder(manifest);
  return (where, content) => {
    const what = findSecret(content);
    if (what === undefined) return;
    throw new Error(
      `Nothing was written, because ${where} holds ${what}. Remove it, and read it from a variable.`,
    );
  };
}
