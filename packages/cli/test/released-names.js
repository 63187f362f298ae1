// The names that a manifest or an environment may use, as lines of released/surface.txt.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "@mcpgen/testing";

/** Each key and fixed value of a JSON Schema, under the key that holds it. A source's go under its type. */
export function keysOf(schema) {
  const [lines, seen] = [new Set(), new Set()];
  function walk(node, path) {
    if (typeof node !== "object") return;
    const { $ref, properties = {}, additionalProperties, items } = node;
    if ($ref && !seen.has(`${path} ${$ref}`)) {
      seen.add(`${path} ${$ref}`);
      walk((schema.definitions ?? schema.$defs)[$ref.split("/").at(-1)], path);
    }
    for (const value of node.enum ?? ("const" in node ? [node.const] : []))
      lines.add(`value ${path.join(".")} ${value}`);
    const holder = path.at(-1) === "sources" ? `${properties.type?.const}-source` : path.at(-1);
    for (const [key, inner] of Object.entries(properties)) {
      const place = holder ? [holder, key] : [key];
      lines.add(`key ${place.join(".")}`);
      walk(inner, place);
    }
    for (const inner of [node.anyOf, node.oneOf, node.allOf, additionalProperties, items].flat())
      walk(inner, path);
  }
  walk(schema, []);
  return [...lines];
}

/** The environment variables that the built CLI and its bundles read. */
export function variables() {
  const dist = join(ROOT, "dist");
  const names = readdirSync(dist, { recursive: true })
    .filter((path) => /\.[cm]?js$/.test(path))
    .flatMap((path) => readFileSync(join(dist, path), "latin1").match(/\bMCPGEN_[A-Z_]+/g) ?? []);
  return [...new Set(names)].map((name) => `variable ${name}`);
}
