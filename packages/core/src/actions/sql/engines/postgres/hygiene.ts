// The SQL around a job that keeps what it leaves on a connection from reaching the next job. A pooler lends the
// connection to another client as soon as it is idle, so there all of it travels before the transaction's last reply.

const UNLOCK = "select pg_catalog.pg_advisory_unlock_all()";
/** DEALLOCATE ALL would also drop the statements that this driver, or a pooler, has prepared. */
const DEALLOCATE = `do $$ declare made pg_catalog.text; begin
  for made in select name from pg_catalog.pg_prepared_statements where from_sql
  loop execute pg_catalog.format('deallocate %I', made); end loop; end $$`;
/** With `unwind`, all that DISCARD ALL does to a session. That cannot share a message with another statement. */
const RESET = "reset all; reset session authorization; reset role; close all; unlisten *; discard temp";
/** Gives the script that restores the settings of a pooler and its `connect_query`, which RESET would drop. */
const FOUND = `select pg_catalog.string_agg(
    pg_catalog.format('select pg_catalog.set_config(%L, %L, false)', name, setting), '; ' order by turn) as script
  from (select 1 as turn, name, setting from pg_catalog.pg_settings
      where source = 'session' and name not like 'transaction%'
    union all select 2, 'session_authorization', pg_catalog.current_setting('session_authorization')
    union all select 3, 'role', pg_catalog.current_setting('role')) as found`;

/** Those statements that release what a rollback keeps, and that the database `allows` its user. */
export async function unwinding(allows: (sql: string) => Promise<boolean>): Promise<string[]> {
  const all = [UNLOCK, "discard sequences", DEALLOCATE];
  if (await allows(all.join("; "))) return all;
  const allowed: string[] = [];
  for (const sql of all) if (await allows(sql)) allowed.push(sql);
  return allowed.includes(DEALLOCATE) ? allowed : [...allowed, "deallocate all"];
}

export class Hygiene {
  readonly sessionSettings: string;
  /** The statements that start a transaction. Behind a pooler they make the settings, for that transaction alone. */
  readonly beginWriting: readonly string[];
  readonly beginReading: readonly string[];
  /** Enough of `unwind` for a query that calls only harmless functions. */
  readonly unlock: readonly string[];

  constructor(
    readonly isPooled: boolean,
    /** Each is what follows SET. */
    assignments: readonly string[],
    readonly unwind: readonly string[],
  ) {
    this.sessionSettings = assignments.map((text) => `set ${text}`).join("; ");
    // A default comes too late for the transaction that has begun.
    const local = (isPooled ? assignments : []).map(
      (text) => `set local ${text.replace(/^"default_(?=transaction_)/, '"')}`,
    );
    this.beginWriting = ["begin", ...local];
    this.beginReading = [
      "begin read only",
      ...local.filter((sql) => !sql.includes('"transaction_read_only"')),
    ];
    this.unlock = unwind.filter((sql) => sql === UNLOCK);
  }

  /** Begins a transaction behind a pooler. Its second result is the script for `reset`. */
  get survey(): string {
    return ["begin", FOUND, "rollback", ...this.beginWriting].join("; ");
  }

  /** For after a commit, which keeps whatever a statement, a function or a trigger has set. */
  reset(found = this.sessionSettings): string {
    return [RESET, ...this.unwind, found].join("; ");
  }
}
