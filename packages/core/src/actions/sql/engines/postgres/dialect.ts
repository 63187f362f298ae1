import { type Dialect, standardText } from "../../dialect.js";
import { escaped, LETTER, lexer, quoted } from "../../tokens.js";

/** Functions that reach files, other sessions or other servers, or that run SQL given as text. */
const ESCAPES = new RegExp(
  `^(${[
    "set_config|lo_(im|ex)port|dblink.*|(query|cursor)_to_xml.*|ts_(stat|rewrite)|crosstab\\d?|connectby|xpath_table",
    "(brin|gin)_(summarize|desummarize|clean)_.*|heap_force_.*|autoprewarm_.*",
    "pg_(file_(write|rename|unlink|sync)|read_(binary_)?file.*|ls_.*|stat_file|logdir_ls|truncate_.*|background_.*)",
    "pg_((terminate|cancel)_backend|reload_conf|rotate_logfile.*|promote|switch_wal|log_.*|stat_(\\w+_)?reset.*)",
    "pg_((create|drop|copy|sync|import|restore|clear|logical|backup|wal_replay)_.*|(start|stop)_backup)",
    "pg_replication_(slot_advance|origin_(?!status$).*)",
  ].join("|")})$`,
);

export const dialect: Dialect = {
  lexer: lexer({
    comment: String.raw`--[^\r\n]*|/\*`,
    // An E'' string goes on, escapes and all, when only a line break parts it from the next quote.
    string: [
      String.raw`[Ee]${escaped("'")}(?:[ \t\f\v]*(?:--[^\r\n]*)?[\r\n](?:\s|--[^\r\n]*[\r\n])*${escaped("'")})*`,
      quoted("'"),
      String.raw`(?<tag>\$(?:[${LETTER}][${LETTER}\d]*)?\$)[^]*?(?:\k<tag>|$)`,
    ].join("|"),
    name: `(?:[Uu]&)?${quoted('"')}`,
    parameter: String.raw`\$\d+`,
    commentsNest: true,
  }),
  marker: (position) => `$${position}`,
  textCast: "::text",
  nameQuote: '"',
  quoteText: standardText,
  array: (items, bind) => bind(items),
  inNothing: (_written, isNegated) => `${isNegated ? "<> all" : "= any"}('{}'`,
  pipesMeanOrOn: undefined,
  functionsMayWrite: true,
  queryVerbs: [],
  adhocVerbs: [],
  refusedInAdhoc: ({ tokens }) =>
    tokens
      .filter(({ kind }) => kind === "word" || kind === "name")
      .map(({ text }) => text.toLowerCase().replace(/^"|"$/g, ""))
      .find((name) => name.startsWith("u&") || ESCAPES.test(name)),
};
