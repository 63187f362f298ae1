import { stopping } from "./sql-faults.js";

/** What the shared suites need to know of PostgreSQL. */
export const postgresOn = (server) => ({
  ...server,
  type: "postgres",
  million: "select generate_series(1, 1000000) as i, repeat('x', 200) as filler",
  endless: "select generate_series(1, 1e15::int8)",
  slow: "select pg_sleep(600)",
  nap: "select pg_sleep(1)",
  takeDown: stopping(server),
  async holdCommits({ url }) {
    await server.query(
      `create function hold() returns trigger language plpgsql as 'begin perform pg_sleep(600); return new; end';
        create constraint trigger hold after insert on hidden_name initially deferred for each row execute function hold()`,
      url,
    );
    return () => {};
  },
  cutCommit: async () =>
    (
      await server.query(
        "select pg_terminate_backend(pid) from pg_stat_activity where wait_event = 'PgSleep'",
      )
    ).length > 0,
  isBusy: async () =>
    (await server.query("select 1 from pg_stat_activity where wait_event = 'PgSleep'")).length > 0,
  isEncrypted: "select ssl::int as yes from pg_stat_ssl where pid = pg_backend_pid()",
  certifiedUser: async () => ({
    user: "postgres",
    proof: "select (client_dn = '/CN=test')::int as yes from pg_stat_ssl where pid = pg_backend_pid()",
  }),
  addUser: (password) => server.query(`create user marked password '${password}'`),
  badSetting: "timezone=Nowhere",
  typeNames: { blob: "bytea" },
  bytes: "'\\x00ff'",
  hiddenWrite: "with gone as (delete from items returning id) select * from gone",
  setting: { set: "select set_config('search_path', {{a}}, false)", get: "show search_path" },
  escapes: (file) => [
    `copy items to '${file}'`,
    `do $$ begin copy items to '${file}'; end $$`,
    `select lo_export(lo_from_bytea(0, 'x'), '${file}')`,
    `select pg_catalog."lo_export"(1, '${file}')`,
    "select U&\"set\\005fconfig\"('role', 'none', false)",
    "select query_to_xml('select 1', true, true, '')",
    "select E'a'\n'\\'', set_config('search_path', '', false) --'",
    "select * into copied from items",
  ],
});
