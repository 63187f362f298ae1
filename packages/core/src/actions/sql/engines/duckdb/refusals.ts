// What DuckDB would run, and should not. Each takes tokens without comments.
import { Failure } from "../../../../support/failure.js";
import type { Statement } from "../../session.js";
import type { Token } from "../../tokens.js";

/** COPY may fill a table from a file. The other way, DuckDB would overwrite a file that it is allowed to read. */
export function refuseCopyTo(tokens: readonly Token[]): void {
  let [depth, isCopy] = [0, false];
  for (const [at, { text }] of tokens.entries()) {
    const word = text.toLowerCase();
    depth += word === "(" ? 1 : word === ")" ? -1 : 0;
    if (depth !== 0) continue;
    if (word === "to" && isCopy) throw new Failure("COPY … TO is not allowed: a query writes no files.");
    if (word === "copy") isCopy = /^(;|analy[sz]e|as|\)|)$/i.test(tokens[at - 1]?.text ?? "");
    else if (word === "from" || word === ";") isCopy = false;
  }
}

/** In `name = ({{list}})`, the items would make a row, which DuckDB turns into the text "(a, b)". */
export function refuseListAsRow(tokens: readonly Token[], { origins = [] }: Statement): void {
  const originAt = (at: number): number | undefined =>
    tokens[at]?.kind === "parameter" ? origins[Number(tokens[at].text.slice(1)) - 1] : undefined;
  for (const [at, { text }] of tokens.entries()) {
    if (text !== "=" || tokens[at - 1]?.text === ")" || tokens[at + 1]?.text !== "(") continue;
    if (
      originAt(at + 2) !== undefined &&
      tokens[at + 3]?.text === "," &&
      originAt(at + 2) === originAt(at + 4)
    )
      throw new Failure(
        "A list stands where one value belongs. Write {{json list}} for JSON, or row({{list}}).",
      );
  }
}
