import type { Checker } from "../../spec/checker.js";
import { fittingSources, type Source } from "../../spec/source.js";
import { tryParseTemplate } from "../../template/parse.js";
import { leavesOf, type Placeholder, type Template } from "../../template/syntax.js";
import { plainlyReads, plainlyWrites, verbOf } from "./classify.js";
import type { Dialect } from "./dialect.js";
import { faultOf } from "./faults.js";
import { misplacedValue } from "./places.js";
import type { SqlSpec } from "./schema.js";
import { ENGINE_NAMES, engineOf, type SqlSource, type SqlSourceSpec } from "./source.js";
import { codeOf, SLOT, type Token, tokenize } from "./tokens.js";

/** The tokens of every branch, in the order written. */
export function tokensOf(template: Template, dialect: Dialect): Token[] {
  const flatten = (nodes: Template): string =>
    nodes
      .map((node) => {
        if (node.kind !== "block") return node.kind === "text" ? node.text : SLOT;
        // A branch may end the statement, which does not make the next branch a second one.
        const branches = [node.body, node.otherwise ?? []].map((branch) =>
          flatten(branch).replace(/;\s*$/, ""),
        );
        return ` ${branches.join(" ")} `;
      })
      .join("");
  return tokenize(flatten(template), dialect);
}

/** One for each SLOT in `tokensOf`. */
export const placeholdersOf = (template: Template): Placeholder[] =>
  leavesOf(template).filter((leaf) => leaf.kind === "placeholder");

export function checkSql(spec: SqlSpec, checker: Checker): void {
  if (!checker.oneOf(spec, ["query", "adhoc"])) checker.missing('"sql" needs "query" or "adhoc". Add one.');
  checker.templates(spec, "adhoc");
  const source = checker.source<SqlSource>(ENGINE_NAMES, spec.source, "SQL");
  if (typeof spec.query === "string") checkQuery(spec.query, source, checker.at("query"));
  else
    for (const [index, query] of (spec.query ?? []).entries())
      checkQuery(query, source, checker.at("query", index));
}

function checkQuery(query: string, source: SqlSource | undefined, checker: Checker): void {
  const template = checker.template(query, ["identifier"]);
  if (!template || !source) return;
  const { dialect } = engineOf(source);
  const tokens = tokensOf(template, dialect);
  const code = codeOf(tokens);
  if (code.length === 0) checker.error("invalid-sql", "The query is empty. Write a statement.");
  else if (
    !reportFault(
      faultOf(tokens, dialect) ?? misplacedValue(tokens, placeholdersOf(template)),
      template,
      checker,
    ) &&
    !source.writable &&
    plainlyWrites(code)
  ) {
    checker.error(
      "read-only-source",
      `The source "${source.name}" is read-only, so ${verbOf(code).toUpperCase()} would fail. Add "writable: true" to it.`,
    );
  }
}

function reportFault(fault: ReturnType<typeof faultOf>, template: Template, checker: Checker): boolean {
  if (!fault) return false;
  const placeholder = placeholdersOf(template)[fault.slot ?? -1];
  checker.error(fault.rule, `${placeholder?.source ?? ""} ${fault.message}`.trim(), placeholder?.range);
  return true;
}

export function checkSqlSource(spec: SqlSourceSpec, checker: Checker): void {
  const { check, dialect } = engineOf(spec);
  check(spec, checker);
  const init = spec.init === undefined ? undefined : checker.at("init").template(spec.init, ["identifier"]);
  const fault = init && faultOf(tokensOf(init, dialect), dialect);
  if (init && fault?.slot !== undefined) reportFault(fault, init, checker.at("init"));
}

/** What this calls read-only is also run read-only, so a wrong guess fails instead of writing. */
export function isReadOnlySql({ source: name, query }: SqlSpec, sources: readonly Source[]): boolean {
  const [source] = fittingSources<SqlSource>(sources, ENGINE_NAMES, name);
  if (!source?.writable) return true;
  const { dialect } = engineOf(source);
  const reads = (text: string): boolean => {
    const template = tryParseTemplate(text) ?? [];
    // A block at the very start may choose the verb.
    const verbIsFixed = template[0]?.kind === "text" && template[0].text.trim() !== "";
    return verbIsFixed && plainlyReads(codeOf(tokensOf(template, dialect)), dialect);
  };
  return [query ?? []].flat().every(reads);
}
