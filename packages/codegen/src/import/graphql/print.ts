import type { Choice } from "./selection.js";

const WIDTH = 100;

const flat = ({ head, inner = [] }: Choice): string =>
  inner.length > 0 ? `${head} { ${inner.map(flat).join(" ")} }` : head;

/** Words with spaces between them, on as many lines as they need. */
function filled(words: readonly string[], indent: string): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < WIDTH) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(indent + word);
  }
  return lines;
}

/** Such as `(a: $a, b: $b)`, on lines of its own when it is long. */
export function bracketed(items: readonly string[], indent: string): string {
  if (items.length === 0) return "";
  if (items.join(", ").length < WIDTH - 30) return `(${items.join(", ")})`;
  return `(\n${filled(
    items.map((item, index) => (index < items.length - 1 ? `${item},` : item)),
    `${indent}  `,
  ).join("\n")}\n${indent})`;
}

/** Values share lines, and each object has its own. */
export function printed(choice: Choice, indent = ""): string {
  const { head, inner = [] } = choice;
  if (inner.length === 0 || (indent !== "" && indent.length + flat(choice).length <= WIDTH))
    return indent + flat(choice);
  const values = inner.filter((part) => !part.inner?.length && !part.head.includes("("));
  const objects = inner.filter((part) => !values.includes(part));
  const lines = [
    ...filled(values.map(flat), `${indent}  `),
    ...objects.map((part) => printed(part, `${indent}  `)),
  ];
  return [`${indent}${head} {`, ...lines, `${indent}}`].join("\n");
}
