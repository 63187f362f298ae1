// What can be told about handlers from their text. Lint never runs them.
import { dirname, resolve } from "node:path";
import { parseReference } from "@mcpgen/core/actions/handler/reference";
import type { Manifest } from "@mcpgen/core/manifest/manifest";
import { readTextFile } from "@mcpgen/core/manifest/text-file";
import { placedWorksOf, type Spot, within } from "../works.js";

export interface PlacedHandler extends Spot {
  module: string;
  name: string;
  /** Without its comment lines. Undefined when it cannot be read. */
  code: string | undefined;
}

export function handlersOf(manifest: Manifest): PlacedHandler[] {
  const codes = new Map<string, string | undefined>();
  return placedWorksOf(manifest).flatMap((placed) => {
    if (placed.work.handler === undefined) return [];
    const { module = "", name } = parseReference(placed.work.handler);
    const path = resolve(dirname(placed.file), module);
    if (!codes.has(path)) {
      const text = readTextFile(path);
      codes.set(
        path,
        typeof text === "string" ? text.replace(/^[ \t]*(\/\/.*|\/\*[\s\S]*?\*\/)/gm, "") : undefined,
      );
    }
    return { ...within(placed, "handler"), module, name, code: codes.get(path) };
  });
}

/** Whether a handler may use something, going by a pattern. One that imports its neighbours may use anything. */
export function handlersMayUse(manifest: Manifest): (pattern: RegExp) => boolean {
  const codes = [...new Set(handlersOf(manifest).map(({ code }) => code))];
  const isOpen = codes.some(
    (code) => code === undefined || /\b(from|import|require)\s*\(?\s*["']\./.test(code),
  );
  return (pattern) => isOpen || codes.some((code) => pattern.test(code ?? ""));
}
