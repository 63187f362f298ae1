// A team's deployment, all real and all on loopback.
import { randomUUID } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { startDatabase } from "../../../packages/testing/src/databases.js";
import { startNginx, startReplica } from "../../../packages/testing/src/nginx.js";
import { startPgBouncer } from "../../../packages/testing/src/pgbouncer.js";
import { startSentinel } from "../../../packages/testing/src/redis.js";
import { startIssuer } from "./issuer.js";

const MANIFEST = fileURLToPath(new URL("manifest.yaml", import.meta.url));

/** No key is unique, so that a write made twice shows. */
const SCHEMA = `
  create role app login;
  create table entries (
    id bigint generated always as identity primary key,
    tenant text not null default current_setting('app.tenant'),
    key text not null
  );
  create index on entries (tenant, id);
  alter table entries enable row level security;
  create policy own_rows on entries using (tenant = current_setting('app.tenant', true));
  grant select, insert on entries to app`;

/** Each part adds the function that removes it to `cleanups`. */
export async function deploy(cleanups) {
  const kept = (part) => cleanups.push(() => part.close()) && part;
  const ledgerDir = mkdtempSync(join(tmpdir(), "mcpgen-ledger-"));
  cleanups.push(() => rmSync(ledgerDir, { recursive: true, force: true }));

  const issuer = kept(await startIssuer("https://tools.example.com/mcp"));
  const redis = kept(await startSentinel());
  const postgres = kept(await startDatabase("postgres"));
  await postgres.query(SCHEMA);
  const users = join(postgres.folder, "users.txt");
  writeFileSync(users, '"postgres" ""\n"app" ""\n', { mode: 0o644 });
  const pooler = kept(await startPgBouncer(postgres, { auth_file: users, default_pool_size: 8 }));

  const env = {
    DATABASE_URL: `postgres://app@127.0.0.1:${pooler.port}/postgres`,
    REDIS_URL: redis.url,
    STATE_KEY: randomUUID(),
    ISSUER: issuer.url,
    LEDGER_DIR: ledgerDir,
  };
  const replicas = [];
  while (replicas.length < 2) replicas.push(kept(await startReplica(MANIFEST, { env })));
  const nginx = kept(await startNginx(replicas.map(({ port }) => port)));

  const ledger = (file) =>
    readFileSync(join(ledgerDir, file), { encoding: "utf8", flag: "a+" })
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  /** What was really written, read past mcpgen. */
  const records = async () => ({
    db: await postgres.query("select tenant, key from entries"),
    ledger: ledger("lines"),
  });
  return { issuer, redis, postgres, replicas, nginx, ledger, records };
}
