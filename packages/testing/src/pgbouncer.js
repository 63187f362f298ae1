// PgBouncer in transaction mode, in front of a server from `startDatabase`.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Program, sparePort, unprivilegedHome } from "./program.js";

/** `settings` are PgBouncer's own. The result is a `Program`. */
export async function startPgBouncer(postgres, settings = {}) {
  const home = unprivilegedHome();
  const port = await sparePort();
  const all = {
    listen_addr: "127.0.0.1",
    listen_port: port,
    unix_socket_dir: "",
    auth_type: "trust",
    auth_file: "users.txt",
    admin_users: "postgres",
    pool_mode: "transaction",
    default_pool_size: 4,
    max_client_conn: 500,
    // Consecutive transactions of one client then meet different connections.
    server_round_robin: 1,
    server_idle_timeout: 5,
    // By default it waits 15 seconds before it tries a database that was down.
    server_login_retry: 0.2,
    client_tls_sslmode: "allow",
    client_tls_cert_file: join(postgres.folder, "cert.pem"),
    client_tls_key_file: join(postgres.folder, "key.pem"),
    ...settings,
  };
  const lines = Object.entries(all).map(([name, value]) => `${name} = ${value}`);
  const config = ["[databases]", `* = host=127.0.0.1 port=${postgres.port}`, "[pgbouncer]", ...lines];
  writeFileSync(join(home.cwd, "pgbouncer.ini"), `${config.join("\n")}\n`);
  writeFileSync(join(home.cwd, "users.txt"), '"postgres" ""\n');
  /** The URL of the same database through the pooler. */
  const through = (url) => url.replace(/(?<=@127\.0\.0\.1:)\d+/, port);
  const admin = (command) => postgres.query(command, `postgres://postgres@127.0.0.1:${port}/pgbouncer`);
  const options = { home, lastSignal: "SIGQUIT" };
  const pooler = new Program("pgbouncer", ["pgbouncer.ini"], () => admin("show version"), options);
  return Object.assign(await pooler.start(), {
    port,
    through,
    admin,
    /** A source for a new, empty database. */
    async source() {
      const { type, url } = await postgres.source();
      return { type, url: through(url) };
    },
  });
}
