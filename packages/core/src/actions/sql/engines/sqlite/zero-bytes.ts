// The binding ends a text at its first zero byte. So a statement gets one more column, which holds such texts in JSON lists.

/**
 * The statement with that column, given the columns that it has. The column is NULL in a row without such a text.
 * Like `program`, this travels as source text, and may use nothing from outside its own body.
 */
export function withWholeTexts(given: string, columns: readonly { name: string }[]): string | undefined {
  // This ends a comment of either kind that was left open.
  const sql = `${given}\n/**/`;
  // SQLite allows 1,000 arguments, and as many levels in an expression.
  const inGroups = (parts: readonly string[], join: (group: readonly string[]) => string): string =>
    parts.length <= 100
      ? join(parts)
      : join([inGroups(parts.slice(0, 100), join), inGroups(parts.slice(100), join)]);
  const extra = (values: readonly string[]): string => {
    const hasZero = (value: string): string => `typeof(${value}) = 'text' and instr(${value}, char(0))`;
    const texts = values.map((value) => `case when ${hasZero(value)} then ${value} || '' end`);
    const any = inGroups(values.map(hasZero), (group) => `(${group.join(" or ")})`);
    return `case when ${any} then ${inGroups(texts, (group) => `json_array(${group.join()})`)} end`;
  };
  const hidden = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--[^\n]*|\/\*.*?\*\//gs;
  const words = sql.replace(hidden, (text) => " ".repeat(text.length));
  const returning = /(?<![\w$\u0080-\uffff])returning(?![\w$\u0080-\uffff])/i.exec(words);
  if (returning) {
    // Each item is computed once more, with the same parameters. A subquery takes it with its alias.
    let start = returning.index + returning[0].length;
    let [depth, marks] = [0, words.slice(0, start).split("?").length - 1];
    const items = [""];
    for (; start < sql.length; start++) {
      const mark = words[start];
      depth += mark === "(" ? 1 : mark === ")" ? -1 : 0;
      if (mark === "," && depth === 0) items.push("");
      else items[items.length - 1] += mark === "?" ? `?${++marks}` : (sql[start] as string);
    }
    const isStar = (item: string): boolean => item.replace(hidden, "").trim() === "*";
    const stars = items.filter(isStar).length;
    const values: string[] = [];
    for (const item of items) {
      const all =
        isStar(item) && columns.slice(values.length).slice(0, (columns.length - items.length) / stars + 1);
      values.push(
        ...(all ? all.map(({ name }) => `"${name.replaceAll('"', '""')}"`) : [`(select ${item}\n)`]),
      );
    }
    return `${sql}, ${extra(values)}`;
  }
  if (!/^\s*(select|with|values)\b/i.test(words)) return undefined;
  const names = columns.map((_, index) => `c${index}`);
  // OFFSET keeps SQLite from merging the two queries, which would compute each value several times.
  return `with mcpgen_rows(${names.join()}) as (select * from (${sql}) limit -1 offset 0)
    select *, ${extra(names)} from mcpgen_rows`;
}
