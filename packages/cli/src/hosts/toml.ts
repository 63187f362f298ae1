// smol-toml keeps neither comments nor positions, so it reads the file one statement at a time.
import { type Fields, isFields, valueAt } from "@mcpgen/core/support";
import { parse, stringify, TomlError } from "smol-toml";
import { lineEndOf, type Syntax } from "./syntax.js";

interface Statement {
  text: string;
  kind: "header" | "value" | "other";
  /** The keys that it defines, from the top of the file. Empty for a comment or a blank line. */
  path: string[];
}

function read(text: string): Fields {
  try {
    return parse(text, { integersAsBigInt: "asNeeded" });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const [cause] = error.message.replace("Invalid TOML document: ", "").split("\n");
    throw new Error(`${cause} on line ${error.line}`);
  }
}

function soleKeys(value: unknown): string[] {
  const [only, ...others] = isFields(value) ? Object.entries(value) : [];
  return only && others.length === 0 ? [only[0], ...soleKeys(only[1])] : [];
}

/** A statement is the fewest lines that parse by themselves, which covers strings and arrays over several. */
function statementsOf(source: string): Statement[] {
  const statements: Statement[] = [];
  let table: string[] = [];
  let text = "";
  for (const line of source.split(/(?<=\n)/)) {
    text += line;
    let keys: string[];
    try {
      keys = soleKeys(read(text));
    } catch {
      continue;
    }
    const kind = keys.length === 0 ? "other" : text.trimStart().startsWith("[") ? "header" : "value";
    if (kind === "header") table = keys;
    statements.push({ text, kind, path: { other: [], header: keys, value: [...table, ...keys] }[kind] });
    text = "";
  }
  return statements;
}

const isUnder = ({ path }: Statement, ...keys: string[]): boolean =>
  keys.every((key, index) => path[index] === key);

const textOf = (statements: readonly Statement[]): string => statements.map(({ text }) => text).join("");

function remove(text: string, key: string, name: string): string {
  return textOf(
    statementsOf(text).filter((statement, index, all) => {
      const next = all[index + 1];
      const isSpacer = statement.text.trim() === "" && next?.kind === "header" && isUnder(next, key, name);
      return !isSpacer && !isUnder(statement, key, name);
    }),
  );
}

function set(text: string, key: string, name: string, fields: Fields): string {
  const lineEnd = lineEndOf(text);
  const written = (value: Fields): string => `${stringify(value).trim()}\n`.replaceAll("\n", lineEnd);
  const closed = text === "" || text.endsWith("\n") ? text : text + lineEnd;
  const statements = statementsOf(closed);
  const isInPlace = (field: string) => (statement: Statement) =>
    statement.kind === "value" && isUnder(statement, key, name, field);
  const hasTable = statements.some(
    (statement) =>
      statement.kind === "header" && statement.path.length === 2 && isUnder(statement, key, name),
  );
  if (hasTable && Object.keys(fields).every((field) => statements.some(isInPlace(field)))) {
    for (const [field, value] of Object.entries(fields))
      (statements.find(isInPlace(field)) as Statement).text = written({ [field]: value });
    return textOf(statements);
  }
  const entry = { ...(valueAt(read(text), [key, name]) as Fields | undefined), ...fields };
  const rest = remove(closed, key, name);
  return `${rest}${rest === "" ? "" : lineEnd}${written({ [key]: { [name]: entry } })}`;
}

export const toml: Syntax = { parse: read, set, remove };
