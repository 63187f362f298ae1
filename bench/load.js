// node bench/load.js [RUN...] [--connections 256] [--seconds 60], after a build.
// A RUN is `steady`, which the options are for, `faults`, or one fault's name. By default all run.
// Exits with 1 when a call fails, memory keeps growing, or a fault loses, doubles or leaks a call.
import { cpus } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { startReplica, startUpstream } from "./load/rig.js";
import { FAULTS } from "./load/team/faults.js";
import { underFaults } from "./load/team/run.js";

/** The last third of the run may use this much more memory than the second. The first is the warm-up. */
const MOST_GROWTH = 0.1;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { connections: { type: "string", default: "256" }, seconds: { type: "string", default: "60" } },
});
const [connections, seconds] = [Number(values.connections), Number(values.seconds)];
const quantile = (numbers, share) =>
  Float64Array.from(numbers).sort()[Math.floor((numbers.length - 1) * share)];

/** Keeps every connection busy with `call` for as long as `meanwhile` takes. Resolves to the number of calls. */
async function underLoad(call, meanwhile) {
  let calls = 0;
  let isOver = false;
  const workers = Array.from({ length: connections }, async (_, worker) => {
    while (!isOver) await call(++calls, worker);
  });
  await meanwhile();
  isOver = true;
  await Promise.all(workers);
  return calls;
}

async function steadyLoad() {
  const replica = await startReplica(await startUpstream(0));
  const [latencies, samples] = [[], []];
  let failed = 0;
  const before = await replica.usage();
  const started = performance.now();
  const calls = await underLoad(
    async (id) => {
      const sent = performance.now();
      if (!(await replica.call(id))) failed += 1;
      latencies.push(performance.now() - sent);
    },
    async () => {
      for (let sample = 1; sample <= 30; sample++) {
        await sleep(started + (sample * seconds * 1000) / 30 - performance.now());
        samples.push((await replica.usage()).megabytes);
      }
    },
  );
  const elapsed = (performance.now() - started) / 1000;
  const { cpuSeconds } = await replica.usage();
  await replica.stop();
  const thirds = [0, 10, 20].map((from) => quantile(samples.slice(from, from + 10), 0.5));
  console.log(`One replica, ${connections} connections, ${seconds} s
  calls        ${calls}, of which ${failed} failed
  throughput   ${Math.round(calls / elapsed)} calls/s
  latency      p50 ${quantile(latencies, 0.5).toFixed(0)} ms, p99 ${quantile(latencies, 0.99).toFixed(0)} ms
  server CPU   ${Math.round(((cpuSeconds - before.cpuSeconds) / calls) * 1e6)} µs a call
  memory       ${thirds.map((megabytes) => `${Math.round(megabytes)} MB`).join(", ")} (resident, the median of each third)`);
  return failed === 0 && thirds[2] <= thirds[1] * (1 + MOST_GROWTH);
}

/** A call counts as accepted when it reached the upstream. One that did not goes to the other replica, as a balancer would send it. */
async function stopUnderLoad() {
  const upstream = await startUpstream(50);
  const [leaving, staying] = await Promise.all([startReplica(upstream), startReplica(upstream)]);
  const [unanswered, moved] = [[], new Set()];
  let [failed, inFlight, inFlightAtStop, exitCode] = [0, 0, 0, undefined];
  const calls = await underLoad(
    async (id, worker) => {
      if (worker % 2 === 0 && !moved.has(worker)) {
        inFlight += 1;
        const isAnswered = await leaving.call(id);
        inFlight -= 1;
        if (isAnswered) return;
        unanswered.push(id);
        moved.add(worker);
      }
      // Under another number, so that this try cannot pass for the first.
      if (!(await staying.call(-id))) failed += 1;
    },
    async () => {
      await sleep(3000);
      inFlightAtStop = inFlight;
      exitCode = await leaving.stop();
      await sleep(1000);
    },
  );
  await staying.stop();
  const accepted = await upstream.seen();
  const lost = unanswered.filter((id) => accepted.has(id)).length;
  console.log(`Two replicas, one of them stopped with ${inFlightAtStop} calls in flight (exit code ${exitCode})
  calls        ${calls}, of which ${failed} failed
  turned away  ${unanswered.length - lost}, and served by the other
  lost         ${lost}`);
  return failed === 0 && lost === 0 && exitCode === 0;
}

const RUNS = ["steady", "faults", ...Object.keys(FAULTS)];
const runs = positionals.length > 0 ? positionals : RUNS;
if (runs.some((run) => !RUNS.includes(run))) throw new Error(`The runs are ${RUNS.join(", ")}.`);
const faults = Object.keys(FAULTS).filter((name) => runs.includes("faults") || runs.includes(name));

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
const passed = runs.includes("steady") ? [await steadyLoad(), await stopUnderLoad()] : [];
if (faults.length > 0) passed.push(await underFaults(faults));
process.exit(passed.every(Boolean) ? 0 : 1);
