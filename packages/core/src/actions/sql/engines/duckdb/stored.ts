/**
 * Whether a parameter is all that a column is given: a cell of VALUES, or the right side of an assignment.
 * Like `program`, this travels as source text, and may use nothing from outside its own body.
 */
export function isStoredAlone(sql: string, position: number): boolean {
  const code = sql.replace(/'(?:[^']|'')*'|"(?:[^"]|"")*"|--.*|\/\*[\s\S]*?\*\//g, (text) =>
    /^['"]/.test(text) ? "x" : " ",
  );
  const [before = "", after = ""] = code.split(new RegExp(`\\$${position}\\b`));
  const depth = before.split("(").length - before.split(")").length;
  const clause = before
    .match(/\b(values|set|select|where|from|returning|on)\b/gi)
    ?.at(-1)
    ?.toLowerCase();
  if (clause === "values") return depth === 1 && /[(,]\s*$/.test(before) && /^\s*[,)]/.test(after);
  return (
    clause === "set" &&
    depth === 0 &&
    /(\bset|,)\s*\w+\s*=\s*$/i.test(before) &&
    /^\s*([,;]|where\b|from\b|returning\b|$)/i.test(after)
  );
}
