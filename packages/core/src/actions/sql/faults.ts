import { controlsTransaction, isStacked, verbOf } from "./classify.js";
import type { Dialect } from "./dialect.js";
import { codeOf, SLOT, slotHolders, type Token } from "./tokens.js";

export interface SqlFault {
  rule: string;
  /** Follows the placeholder's own text when `slot` is set. */
  message: string;
  slot?: number;
}

/** `'%' || {{text}}`, or the other way round. */
function joinsWithPipes(code: readonly string[]): boolean {
  const kinds = code.map((token) => (/^['"]/.test(token) ? "'" : token)).join("");
  return kinds.includes(`'||${SLOT}`) || kinds.includes(`${SLOT}||'`);
}

/** The first mistake in a statement that an author wrote. */
export function faultOf(tokens: readonly Token[], dialect: Dialect): SqlFault | undefined {
  const holders = slotHolders(tokens);
  const slot = holders.findIndex(({ kind }) => kind === "string" || kind === "name");
  if (slot !== -1) {
    const fix =
      holders[slot]?.kind === "name"
        ? "Remove them, and write {{identifier name}} for a table or column."
        : `Remove them; the value is bound as it is. Join it to other text with ${dialect.pipesMeanOrOn ? "concat()" : "||"}.`;
    return { rule: "placeholder-in-quotes", slot, message: `stands inside SQL quotes. ${fix}` };
  }
  const code = codeOf(tokens);
  const invalid = (message: string): SqlFault => ({ rule: "invalid-sql", message });
  if (verbOf(code) === SLOT) {
    const message = 'is a value, so it cannot be a statement. To run a caller\'s SQL read-only, use "adhoc".';
    return { ...invalid(message), slot: holders.findIndex(({ kind }) => kind === "mark") };
  }
  if (dialect.pipesMeanOrOn && joinsWithPipes(code))
    return invalid(
      `On ${dialect.pipesMeanOrOn}, || means OR, so this could match every row. Join text with concat('%', {{text}}, '%').`,
    );
  const marker = tokens.find(({ kind }) => kind === "parameter");
  if (marker && verbOf(code) !== "create")
    return invalid(`Nothing fills the parameter ${marker.text}. Write a placeholder, such as {{id}}.`);
  if (controlsTransaction(code))
    return invalid(`Remove ${verbOf(code).toUpperCase()}: a list of queries is one transaction already.`);
  if (isStacked(code))
    return invalid("A query is one statement. Write several as a list, which runs as one transaction.");
  return undefined;
}
