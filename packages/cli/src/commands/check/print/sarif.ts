import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import type { Diagnostic } from "@mcpgen/core/manifest";
import { packageVersion } from "../../../installation.js";
import { repositoryPath } from "./github.js";

function uriOf(file: string): string {
  const path = repositoryPath(file);
  if (path.startsWith("../") || isAbsolute(path)) return pathToFileURL(file).href;
  return path.split("/").map(encodeURIComponent).join("/");
}

/** In SARIF's messages a single brace starts a placeholder, so a viewer would show {{id}} as {id}. */
const literal = (text: string): string => text.replace(/[{}]/g, "$&$&");

/** A SARIF 2.1.0 log. `summaries` describes rules by id. */
export function sarifLog(diagnostics: readonly Diagnostic[], summaries: ReadonlyMap<string, string>): object {
  const ids = [...new Set(diagnostics.map(({ rule }) => rule))];
  const rules = ids.map((id) => {
    const text =
      summaries.get(id) ?? `An error that stops the manifest from serving: ${id.replaceAll("-", " ")}.`;
    return {
      id,
      shortDescription: { text },
      fullDescription: { text },
      help: { text: `${text} See "${id}" in mcpgen's docs/rules.md.` },
      defaultConfiguration: { level: summaries.has(id) ? "warning" : "error" },
    };
  });
  const results = diagnostics.map(({ file, line, column, endLine, endColumn, severity, rule, message }) => ({
    ruleId: rule,
    ruleIndex: ids.indexOf(rule),
    level: severity,
    message: { text: literal(message) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: uriOf(file) },
          region: { startLine: line, startColumn: column, endLine, endColumn },
        },
      },
    ],
  }));
  return {
    $schema: "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "mcpgen", version: packageVersion(), rules } },
        columnKind: "utf16CodeUnits",
        results,
      },
    ],
  };
}
