// The database refuses writes to its tables. This refuses what a read-only transaction would still allow.
import { Failure } from "../../support/failure.js";
import { shorten } from "../../support/words.js";
import type { Bound } from "./bind.js";
import { isQuery, isStacked, verbOf } from "./classify.js";
import type { Dialect } from "./schema.js";
import { codeOf, type Token, tokenize } from "./tokens.js";

/** Its tokens are held all at once, at many times the size of the text. */
const LONGEST_SQL = 100_000;

const DESCRIBING_PRAGMAS =
  /^(table_(x?info|list)|index_(x?info|list)|foreign_key_(list|check)|(integrity|quick)_check)$/;

/** Functions that reach files, other sessions or other servers, or that run SQL given as text. */
const POSTGRES_ESCAPES = new RegExp(
  `^(${[
    "set_config|lo_(im|ex)port|dblink.*|(query|cursor)_to_xml.*|ts_(stat|rewrite)|crosstab\\d?|connectby|xpath_table",
    "(brin|gin)_(summarize|desummarize|clean)_.*|heap_force_.*|autoprewarm_.*",
    "pg_(file_(write|rename|unlink|sync)|read_(binary_)?file.*|ls_.*|stat_file|logdir_ls|truncate_.*|background_.*)",
    "pg_((terminate|cancel)_backend|reload_conf|rotate_logfile.*|promote|switch_wal|log_.*|stat_(\\w+_)?reset.*)",
    "pg_((create|drop|copy|sync|import|restore|clear|logical|backup|wal_replay)_.*|(start|stop)_backup)",
    "pg_replication_(slot_advance|origin_(?!status$).*)",
  ].join("|")})$`,
);

/** Each returns the part of a statement that it refuses. */
const ESCAPES: Readonly<
  Record<Dialect, (sql: string, tokens: Token[], code: string[]) => string | undefined>
> = {
  // Some pragmas act on the whole process, and do so as soon as they are compiled, even under EXPLAIN.
  sqlite(_sql, _tokens, code) {
    const [verb, ...rest] = code.slice(code.findIndex((word) => !/^(explain|query|plan)$/.test(word)));
    if (verb !== "pragma") return undefined;
    const [name = "", ...argument] = rest[1] === "." ? rest.slice(2) : rest;
    return argument.length === 0 || DESCRIBING_PRAGMAS.test(name) ? undefined : `PRAGMA ${name} with a value`;
  },
  postgres: (_sql, tokens) =>
    tokens
      .filter(({ kind }) => kind === "word" || kind === "name")
      .map(({ text }) => text.toLowerCase().replace(/^"|"$/g, ""))
      .find((name) => name.startsWith("u&") || POSTGRES_ESCAPES.test(name)),
  // In the raw text, because the server's sql_mode decides where quoted text ends.
  mysql: (sql) => /\/\*M?!|\b(outfile|dumpfile|load_file|sys_(exec|eval))\b/i.exec(sql)?.[0],
};

export function admitAdhoc(sql: string, dialect: Dialect): Bound {
  if (sql.length > LONGEST_SQL)
    throw new Failure("The SQL is over the limit of 100,000 characters. Send a shorter statement.");
  if (sql.includes("\0")) throw new Failure("SQL cannot hold a zero byte. Send it without.");
  const tokens = tokenize(sql, dialect);
  const code = codeOf(tokens);
  if (code.length === 0) throw new Failure("The SQL is empty. Send one statement, such as a SELECT.");
  if (isStacked(code)) throw new Failure("Only one statement can run at a time. Send them one by one.");
  const mayRun = isQuery(code) || (dialect === "sqlite" && code[0] === "pragma");
  const refused = mayRun ? ESCAPES[dialect](sql, tokens, code) : verbOf(code).toUpperCase() || "(";
  if (refused !== undefined) {
    throw new Failure(
      `${shorten(refused, 80)} is not allowed: this query may only read the database. Send a plain SELECT.`,
    );
  }
  const marker = tokens.find(({ kind }) => kind === "parameter");
  if (marker) throw new Failure(`Nothing fills the parameter ${marker.text}. Write its value into the SQL.`);
  const traits = { verb: verbOf(code), standsAlone: false, untidy: true, callsRoutines: true };
  return { sql, params: [], traits };
}
