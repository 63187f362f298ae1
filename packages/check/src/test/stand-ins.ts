import { stringsIn } from "@mcpgen/core/languages";
import type { Manifest } from "@mcpgen/core/manifest";

/** Values for required variables that are unset, so that tests need no secrets. */
export function standIns(manifest: Manifest, missing: readonly string[]): Record<string, string> {
  const startsOfUrls = new Set(
    [...stringsIn({ ...manifest, tests: [] })]
      .filter(([path]) => /^(url|tokenUrl)$/.test(String(path.at(-1))))
      .map(([, text]) => /^\{\{\s*@env\.(\w+)/.exec(text)?.[1]),
  );
  const standInFor = (name: string): string => {
    const word = `test-${name.toLowerCase().replaceAll("_", "-")}`;
    // No name under .invalid ever resolves (RFC 6761).
    return startsOfUrls.has(name) ? `https://${word}.invalid` : /(^|_)PORT$/.test(name) ? "1" : word;
  };
  return Object.fromEntries(missing.map((name) => [name, standInFor(name)]));
}
