import type { Manifest } from "@mcpgen/core/manifest";

export function envExample(variables: Manifest["env"]): string {
  const entries = variables.map(({ name, description, default: fallback, optional }) => {
    const comment = description ? `# ${description.trim().replaceAll("\n", "\n# ")}\n` : "";
    return `\n${comment}${fallback !== undefined || optional ? "# " : ""}${name}=${fallback ?? ""}\n`;
  });
  return `# Copy this file to .env and fill it in. Lines that start with # are optional.\n${entries.join("")}`;
}
