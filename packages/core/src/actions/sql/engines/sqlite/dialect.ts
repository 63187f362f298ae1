import { type Dialect, standardText } from "../../dialect.js";
import { BLOCK_COMMENT, lexer, quoted } from "../../tokens.js";

const DESCRIBING_PRAGMAS =
  /^(table_(x?info|list)|index_(x?info|list)|foreign_key_(list|check)|(integrity|quick)_check)$/;

export const dialect: Dialect = {
  lexer: lexer({
    comment: String.raw`--[^\n]*|${BLOCK_COMMENT}`,
    string: quoted("'"),
    name: String.raw`${quoted('"')}|${quoted("`")}|\[[^\]]*\]?`,
    parameter: String.raw`\?\d*|[:@$]\w+`,
    commentsNest: false,
  }),
  marker: () => "?",
  textCast: "",
  nameQuote: "`",
  quoteText: standardText,
  array: undefined,
  inNothing: (written) => written,
  pipesMeanOrOn: undefined,
  functionsMayWrite: false,
  queryVerbs: [],
  adhocVerbs: ["pragma"],
  // Some pragmas act on the whole process, and do so as soon as they are compiled, even under EXPLAIN.
  refusedInAdhoc({ code }) {
    const [verb, ...rest] = code.slice(code.findIndex((word) => !/^(explain|query|plan)$/.test(word)));
    if (verb !== "pragma") return undefined;
    const [name = "", ...argument] = rest[1] === "." ? rest.slice(2) : rest;
    return argument.length === 0 || DESCRIBING_PRAGMAS.test(name) ? undefined : `PRAGMA ${name} with a value`;
  },
};
