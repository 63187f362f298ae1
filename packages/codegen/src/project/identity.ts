// A manifest's identity in the forms that package formats insist on.
import type { Manifest } from "@mcpgen/core/manifest";
import { kebabCase } from "../source/names.js";

export const slugOf = ({ name }: Manifest): string => kebabCase(name);

/** `1.10` becomes `1.10.0`. What is no version at all becomes a pre-release of 0.0.0. */
export function semverOf({ version = "0.0.0" }: Manifest): string {
  const [, numbers, rest = ""] = /^v?(\d+(?:\.\d+){0,2})([-+][\dA-Za-z.+-]+)?$/.exec(version) ?? [];
  if (numbers === undefined) return `0.0.0-${kebabCase(version)}`;
  return [...numbers.split(".").map(Number), 0, 0].slice(0, 3).join(".") + rest;
}

export const summaryOf = ({ description, title, name }: Manifest): string =>
  (description?.trim() || `The ${title ?? name} MCP server.`).replace(/\s+/g, " ");

export const isRequired = (variable: Manifest["env"][number]): boolean =>
  !variable.optional && variable.default === undefined;
