// Each fault `strike`s a deployment under load. `served()` waits until the tools that it does not affect have gone on.
import { until } from "../../../packages/testing/src/program.js";
import { send, TENANTS } from "./traffic.js";

const ROLLS = 2;

/** Stops PostgreSQL while commits are saved and not yet acknowledged, because they wait for a standby. */
const stopDatabase =
  (signal) =>
  async ({ postgres }, served) => {
    await postgres.query("alter system set synchronous_standby_names = 'absent'");
    await postgres.query("select pg_reload_conf()");
    const waiting = "select from pg_stat_activity where wait_event = 'SyncRep'";
    await until("a commit to wait", async () => (await postgres.query(waiting)).length > 0);
    await postgres.query("alter system reset synchronous_standby_names");
    await postgres.stop(signal);
    await served().finally(() => postgres.start());
  };

function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

export const FAULTS = {
  rolling: {
    title: "Rolling restart",
    async strike({ replicas }, served) {
      for (let roll = 0; roll < ROLLS; roll++) {
        for (const replica of replicas) {
          const [code] = await replica.stop("SIGTERM");
          await replica.start();
          if (code !== 0) throw new Error(`A replica exited with ${code}`);
          await until("/healthz", async () => (await fetch(new URL("/healthz", replica.url))).ok);
          await served();
        }
      }
    },
  },

  redis: {
    title: "Redis failover",
    async strike({ redis }, served) {
      await Promise.all([redis.failOver("SIGKILL"), served()]);
      const primary = await redis.primary();
      await primary.cli("flushall");
      await until("counts on the new primary", async () => (await primary.cli("dbsize")) !== "0");
    },
  },

  restart: { title: "Database restart", affects: "db", strike: stopDatabase("SIGINT") },
  crash: { title: "Database crash", affects: "db", strike: stopDatabase("SIGQUIT") },

  frozen: {
    title: "Frozen fronted server",
    affects: "ledger",
    async strike({ replicas, ledger }, served) {
      const pids = replicas.map(
        ({ child }) => ledger("starts").findLast(({ replica }) => replica === child.pid).pid,
      );
      for (const pid of pids) process.kill(pid, "SIGUSR2");
      await until("the ledgers to freeze", () => pids.every((pid) => ledger("frozen").includes(pid)));
      await served();
      await until("the frozen ledgers to be ended", () => !pids.some(isAlive));
    },
  },

  looping: {
    title: "Looping handler",
    affects: "handlers",
    async strike({ replicas, issuer }, served) {
      const spin = async ({ url }) => {
        const { text, isUnanswered } = await send(url, issuer.tokenFor(TENANTS[0]), "spin");
        if (isUnanswered || !text.includes("timed out")) throw new Error(`The looping call got: ${text}`);
      };
      await Promise.all([...replicas.map(spin), served()]);
    },
  },
};
