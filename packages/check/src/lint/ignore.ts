import type { Range } from "@mcpgen/core/languages";
import type { YamlFile } from "@mcpgen/core/manifest";

export interface IgnoreComment {
  span: Range;
  rules: string[];
  /** The line that it silences. */
  line: number;
}

const COMMENT = /(?<=^|\s)#[ \t]*mcpgen-ignore\b:?([^\n]*)/g;

/** Each `# mcpgen-ignore RULE, RULE -- reason`. On a line of its own it is about the next line that is no comment. */
export function ignoreComments(yaml: YamlFile): IgnoreComment[] {
  const { text } = yaml;
  return [...text.matchAll(COMMENT)].map(({ 0: whole, 1: rest = "", index }) => {
    const end = index + whole.length;
    const standsAlone = text.slice(text.lastIndexOf("\n", index) + 1, index).trim() === "";
    const comments = /(?:\n[ \t]*#[^\n]*)*\n?/y;
    comments.lastIndex = end;
    const target = standsAlone ? end + (comments.exec(text)?.[0].length ?? 0) : index;
    const [, list = ""] =
      /^\s*([\w-]+(?:\s*,\s*[\w-]+|\s+\w+(?:-\w+)+)*)/.exec(rest.replace(/(^|\s)--.*/, "")) ?? [];
    return {
      span: [index, end],
      rules: list.split(/[\s,]+/).filter(Boolean),
      line: yaml.diagnosticAt({ start: target, end: target, rule: "", message: "" }).line,
    };
  });
}
