import { expandUri, type UriTemplate } from "@mcpgen/core/languages";

/** A URI with values that no fixed text equals. Whatever matches it matches about all that the template does. */
export function typicalUri(template: UriTemplate): string {
  const values = template.variables.map((variable) => {
    const spansSlashes = "reserved" in variable && variable.reserved;
    return [variable.name, variable.explode ? ["~", "~"] : spansSlashes ? "~/~/~/~/~/~/~" : "~"];
  });
  return expandUri(template, Object.fromEntries(values)) ?? "";
}
