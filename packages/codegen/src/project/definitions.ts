// A manifest's parts as the arguments of mcpgen/runtime's functions.
import { dirname } from "node:path";
import type { Manifest, Named } from "@mcpgen/core/manifest";
import { type Fields, withoutUndefined } from "@mcpgen/core/support";
import type { Code } from "../source/value.js";
import { portable } from "./paths.js";
import { handlerOf } from "./shipment.js";
import { mapHandlers } from "./works.js";

/** Gives the expression for an export of a handler's module. */
export type LinkHandler = (handler: { path: string; name: string }) => Code;

/** An operation or a source, placed relative to the manifest. */
export function definitionOf(spec: Named<object>, manifest: Manifest, link: LinkHandler): Fields {
  const { name, definedIn, ...keys } = spec;
  const dir = dirname(definedIn);
  const linked = mapHandlers(keys, (reference) => link(handlerOf(reference, dir)));
  return withoutUndefined({ name, dir: portable(dirname(manifest.file), dir) || undefined, ...linked });
}

/** All but the operations. */
export function serverDefinitionOf(manifest: Manifest, root: Code, link: LinkHandler): Fields {
  const {
    file,
    env,
    sources,
    defaults,
    server,
    tools: _t,
    resources: _r,
    prompts: _p,
    tests: _,
    ...identity
  } = manifest;
  const byName = (specs: readonly Named<object>[], isPlaced: boolean): Fields =>
    Object.fromEntries(
      specs.map((spec) => {
        const { name, ...keys } = definitionOf(
          isPlaced ? spec : { ...spec, definedIn: file },
          manifest,
          link,
        );
        return [name, keys];
      }),
    );
  const sections = {
    env: byName(env, false),
    sources: byName(sources, true),
    defaults: mapHandlers(defaults, (reference) => link(handlerOf(reference, dirname(file)))),
    server: server ?? {},
  };
  const filled = Object.entries(sections).filter(([, section]) => Object.keys(section).length > 0);
  return { ...withoutUndefined(identity), root, ...Object.fromEntries(filled) };
}
