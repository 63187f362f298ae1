import type { Ignore } from "../../network.js";
import type { Statement } from "../../session.js";
import { codeOf, tokenize } from "../../tokens.js";
import { dialect } from "./dialect.js";
import { isAnswer } from "./errors.js";

/** A reset keeps the current database and the role. */
export function outlastsReset({ sql }: Statement): boolean {
  const code = codeOf(tokenize(sql, dialect));
  return code[0] === "use" || code[0] === "execute" || (code[0] === "set" && code[1] === "role");
}

/**
 * The statements that set a connection up, once each has run. Text that a query holds gets the database's
 * collation, as its columns and views are likely to have, unless that would make case count.
 */
export async function setUp(
  query: (sql: string) => Promise<unknown>,
  collation: string,
  asked: ReadonlyMap<string, string>,
  ignore: Ignore,
): Promise<string[]> {
  const names = `set names utf8mb4${/^utf8mb4_\w+_ci$/.test(collation) ? ` collate ${collation}` : ""}`;
  await query(names);
  const done = [names];
  for (const [option, sql] of asked) {
    try {
      await query(sql);
      done.push(sql);
    } catch (error) {
      if (!isAnswer(error)) throw error;
      ignore([option]);
    }
  }
  return done;
}
