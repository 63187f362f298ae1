import { relative, resolve, sep } from "node:path";
import type { Diagnostic } from "@mcpgen/core/manifest";

type Annotated = Pick<Diagnostic, "file" | "line" | "column"> & Partial<Diagnostic>;

const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** GitHub reads paths from the repository's root, wherever a step runs. */
export function repositoryPath(file: string): string {
  return relative(process.env.GITHUB_WORKSPACE ?? ".", resolve(file)).replaceAll(sep, "/");
}

/** A workflow command that GitHub shows beside the line. */
export function annotation(
  level: "error" | "warning",
  place: Annotated,
  title: string,
  message: string,
): string {
  const { file, line, column, endLine, endColumn } = place;
  const columns = (endLine ?? line) === line && { col: column, endColumn };
  const properties = Object.entries({ file: repositoryPath(file), line, endLine, ...columns, title })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
  return `::${level} ${properties.join(",")}::${escapeData(message)}`;
}
