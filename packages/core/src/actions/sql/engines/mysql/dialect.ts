import type { Dialect } from "../../dialect.js";
import { BLOCK_COMMENT, escaped, lexer, quoted } from "../../tokens.js";

export const dialect: Dialect = {
  lexer: lexer({
    // What /*! … */ holds is code.
    comment: String.raw`(?:#|--(?=\s|$))[^\n]*|(?!/\*M?!)${BLOCK_COMMENT}`,
    string: `${escaped("'")}|${escaped('"')}`,
    name: quoted("`"),
    parameter: String.raw`\?`,
    commentsNest: false,
  }),
  marker: () => "?",
  textCast: "",
  nameQuote: "`",
  quoteText: (text) => `'${text.replace(/['\\]/g, "$&$&")}'`,
  array: undefined,
  inNothing: (written) => `${written}select null from dual where false`,
  pipesMeanOrOn: "MySQL",
  functionsMayWrite: true,
  queryVerbs: [],
  adhocVerbs: [],
  // In the raw text, because the server's sql_mode decides where quoted text ends.
  refusedInAdhoc: ({ sql }) => /\/\*M?!|\b(outfile|dumpfile|load_file|sys_(exec|eval))\b/i.exec(sql)?.[0],
};
