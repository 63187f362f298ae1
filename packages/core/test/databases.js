// Throwaway PostgreSQL and MariaDB servers, on free loopback ports.
import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { closedPort } from "@mcpgen/testing";
import mysql from "mysql2/promise";
import pg from "pg";
import { afterAll, beforeAll, describe, it, vi } from "vitest";

const DEBIAN_POSTGRES = "/usr/lib/postgresql";

function find(program) {
  const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES) : [];
  const folders = [
    ...process.env.PATH.split(delimiter),
    "/usr/sbin",
    ...versions.map((version) => join(DEBIAN_POSTGRES, version, "bin")),
  ];
  return folders.map((folder) => join(folder, program)).find(existsSync);
}

/** Neither server runs as root. */
function unprivileged() {
  if (process.getuid?.() !== 0) return {};
  const id = (flag) => Number(execFileSync("id", [flag, "nobody"]));
  return { uid: id("-u"), gid: id("-g") };
}

/** One certificate, for 127.0.0.1 and no name, serves as the authority, the server's and the client's. */
const NEW_CERTIFICATE =
  "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem";
const pem = (data, name) => join(data, "..", `${name}.pem`);

// The zones are far from UTC, and from the zone that the tests run in.
const SERVERS = {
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
    stopSignal: "SIGINT",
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
    stopSignal: "SIGTERM",
    url: (port, database = "") => `mysql://root@127.0.0.1:${port}/${database}`,
    async query(url, sql) {
      const connection = await mysql.createConnection(url);
      return (await connection.query(sql).finally(() => connection.end()))[0];
    },
  },
};

function throwaway(type) {
  const kind = SERVERS[type];
  const [setUp, serve, openssl] = kind.programs.map(find);
  let [root, port, child, databases] = [undefined, undefined, undefined, 0];
  const options = () => ({ ...unprivileged(), cwd: root });
  const server = {
    /** A folder that the server may write to. It holds cert.pem and key.pem. */
    folder: () => root,
    query: (sql, url = kind.url(port)) => kind.query(url, sql),
    async start() {
      child = spawn(serve, kind.serve(join(root, "data"), port), { ...options(), stdio: "ignore" });
      await vi.waitFor(() => server.query("select 1"), { timeout: 60_000, interval: 100 });
    },
    async stop() {
      if (child?.kill(kind.stopSignal)) await once(child, "exit");
    },
    /** A source for a new, empty database. */
    async source() {
      const name = `test_${++databases}`;
      await server.query(`create database ${name}`);
      return { type, url: kind.url(port, name) };
    },
  };
  beforeAll(async () => {
    root = mkdtempSync(join(tmpdir(), `mcpgen-${type}-`));
    const { uid, gid } = options();
    if (uid !== undefined) chownSync(root, uid, gid);
    await promisify(execFile)(openssl, NEW_CERTIFICATE.split(" "), options());
    await promisify(execFile)(setUp, kind.setUp(join(root, "data")), options());
    port = String(await closedPort());
    await server.start();
  });
  afterAll(async () => {
    await server.stop();
    rmSync(root, { recursive: true, force: true });
  });
  return server;
}

/** Runs `suite(server)` against a server of this type. Where none is installed it says so, and in CI it fails. */
export function describeWithServer(type, suite) {
  const { title, programs } = SERVERS[type];
  describe(title, () => {
    if (programs.every(find)) return suite(throwaway(type));
    const message = `${title} is not installed (${programs.join(", ")} are needed), so its tests are skipped.`;
    it("is installed", ({ skip }) => {
      if (process.env.CI === "true") throw new Error(message);
      console.warn(message);
      skip(message);
    });
  });
}
