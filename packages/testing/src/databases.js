// Throwaway PostgreSQL and MariaDB servers, on free loopback ports.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import mysql from "mysql2/promise";
import pg from "pg";
import { findProgram, Program, sparePort, unprivilegedHome } from "./program.js";

/** One certificate, for 127.0.0.1 and no name, serves as the authority, the server's and the client's. */
const NEW_CERTIFICATE =
  "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem";
const pem = (data, name) => join(data, "..", `${name}.pem`);

// The zones are far from UTC, and from the zone that the tests run in.
export const DATABASES = {
  postgres: {
    title: "PostgreSQL",
    programs: ["initdb", "postgres", "openssl"],
    setUp: (data) => ["-D", data, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"],
    serve: (data, port) => [
      "-D",
      data,
      "-p",
      port,
      "-h",
      "127.0.0.1",
      "-k",
      "",
      "-F",
      "-c",
      "timezone=Asia/Kathmandu",
      "-c",
      "datestyle=German",
      "--ssl=on",
      `--ssl-cert-file=${pem(data, "cert")}`,
      `--ssl-key-file=${pem(data, "key")}`,
      `--ssl-ca-file=${pem(data, "cert")}`,
    ],
    lastSignal: "SIGINT",
    // Half the work of the default, which sends each page through the log.
    create: (name) => `create database ${name} strategy file_copy`,
    url: (port, database = "postgres") => `postgres://postgres@127.0.0.1:${port}/${database}`,
    async query(url, sql) {
      const client = new pg.Client(url);
      await client.connect();
      return (await client.query(sql).finally(() => client.end())).rows;
    },
  },
  mysql: {
    title: "MariaDB",
    programs: ["mariadb-install-db", "mariadbd", "openssl"],
    setUp: (data) => [
      "--no-defaults",
      `--datadir=${data}`,
      "--auth-root-authentication-method=normal",
      "--skip-test-db",
      "--innodb-log-file-size=8M",
    ],
    serve: (data, port) => [
      "--no-defaults",
      `--datadir=${data}`,
      `--port=${port}`,
      `--socket=${join(data, "socket")}`,
      "--bind-address=127.0.0.1",
      "--innodb-log-file-size=8M",
      "--innodb-flush-log-at-trx-commit=2",
      "--character-set-server=utf8mb4",
      "--default-time-zone=+05:45",
      `--ssl-cert=${pem(data, "cert")}`,
      `--ssl-key=${pem(data, "key")}`,
      `--ssl-ca=${pem(data, "cert")}`,
    ],
    lastSignal: "SIGTERM",
    create: (name) => `create database ${name}`,
    url: (port, database = "") => `mysql://root@127.0.0.1:${port}/${database}`,
    async query(url, sql) {
      const connection = await mysql.createConnection(url);
      return (await connection.query(sql).finally(() => connection.end()))[0];
    },
  },
};

/** Starts a server of the type `postgres` or `mysql`. It is a `Program`, whose folder holds cert.pem and key.pem. */
export async function startDatabase(type) {
  const kind = DATABASES[type];
  const [setUp, program, openssl] = kind.programs.map(findProgram);
  const home = unprivilegedHome();
  const data = join(home.cwd, "data");
  await promisify(execFile)(openssl, NEW_CERTIFICATE.split(" "), home);
  await promisify(execFile)(setUp, kind.setUp(data), home);
  const port = await sparePort();
  const query = (sql, url = kind.url(port)) => kind.query(url, sql);
  const args = kind.serve(data, String(port));
  let databases = 0;
  const server = new Program(program, args, () => query("select 1"), { home, lastSignal: kind.lastSignal });
  return Object.assign(await server.start(), {
    port,
    query,
    /** A source for a new, empty database. */
    async source() {
      const name = `test_${++databases}`;
      await query(kind.create(name));
      return { type, url: kind.url(port, name) };
    },
  });
}
