// The binding ends a text at its first zero byte. So a statement gets one more column, which holds such texts as JSON.

/**
 * The statement with that column, given the columns that it has. The column is NULL in a row without such a text.
 * Like `program`, this travels as source text, and may use nothing from outside its own body.
 */
export function withWholeTexts(
  sql: string,
  columns: readonly { name: string; column: string | null }[],
): string | undefined {
  const extra = (values: readonly string[]): string => {
    const hasZero = (value: string): string => `typeof(${value}) = 'text' and instr(${value}, char(0))`;
    const texts = values.map((value) => `case when ${hasZero(value)} then ${value} || '' end`);
    return `case when ${values.map(hasZero).join(" or ")} then json_array(${texts.join()}) end`;
  };
  const words = sql.replace(/'[^']*'|"[^"]*"|--[^\n]*|\/\*.*?\*\//gs, " ");
  if (/\breturning\b/i.test(words)) {
    // The name of a column without an alias is its expression.
    const values = columns.map(({ name, column }) => {
      if (column) return `"${column.replaceAll('"', '""')}"`;
      return /\(/.test(name) && !/\?/.test(name) ? `(${name})` : "null";
    });
    return `${sql}\n, ${extra(values)}`;
  }
  if (!/^\s*(select|with|values)\b/i.test(words)) return undefined;
  const names = columns.map((_, index) => `c${index}`);
  // OFFSET keeps SQLite from merging the two queries, which would compute each value several times.
  return `with mcpgen_rows(${names.join()}) as (select * from (${sql}\n) limit -1 offset 0)
    select *, ${extra(names)} from mcpgen_rows`;
}
