import type { Service } from "../../../server/service.js";

import { Run } from "../run.js";
import type { Runner } from "../runner.js";
import { hasEnded, type Order, type Ownership, toolOf, withQuestions } from "../task.js";
import type { Ledger } from "./ledger.js";
import type { Orders } from "./orders.js";
import type { Job, TaskQueue } from "./queue.js";
import { endingInstead, recordOf, shutDown } from "./takeover.js";

/** How often a job is put off for another replica, when this one lacks its tool, as during a deployment. */
const MOST_PASSES = 30;

export interface Held extends Ownership {
  run: Run;
  job: Job;
  /** Redis does not have its latest state. */
  isChanged: boolean;
}

/** The tasks that this replica holds: taking them, telling Redis of them, and leaving them. */
export class Shift {
  readonly held = new Map<string, Held>();

  /** `hurry` hears when a change should not wait for the next save. */
  constructor(
    private readonly service: Service,
    private readonly runner: Runner,
    private readonly ledger: Ledger,
    private readonly orders: Orders,
    private readonly hurry: () => void,
  ) {}

  async take(job: Job, queue: TaskQueue): Promise<void> {
    const { id = "" } = job;
    const mine = this.held.get(id);
    // Its lock ran out while Redis was away.
    if (mine) return void Object.assign(mine, { job });
    const tool = this.service.catalog.tools.get(toolOf(id) ?? "");
    if (!tool && job.attemptsStarted <= MOST_PASSES) return queue.putOff(job);
    const order = await this.orders.get(id);
    const entry = await this.ledger.claim(id);
    if (entry === "held") return queue.putOff(job);
    if (entry === "gone") return queue.finish(job);

    const { owner, account, start, state } = entry;
    const statusMessage = start > 1 ? "Starting again, since its server stopped" : undefined;
    const fresh = {
      status: "working",
      statusMessage,
      createdAt: state?.createdAt ?? Date.now(),
      updatedAt: Date.now(),
    } as const;
    const run = new Run(id, order ?? LOST, fresh, start);
    const held: Held = { run, job, owner, account, isChanged: start > 1 };
    run.onChange = (isUrgent) => {
      held.isChanged = true;
      if (isUrgent) this.hurry();
    };
    this.held.set(id, held);
    const ending = endingInstead(entry, order && (order.mayWrite || tool?.mayWrite() === true));
    if (!ending) return this.runner.work(run);
    run.end(ending);
    this.service.record(recordOf(run));
  }

  async save(held: Held, queue: TaskQueue): Promise<void> {
    const { run } = held;
    const isLast = hasEnded(run.state);
    held.isChanged = false;
    const mail = await this.ledger.save(run, held, isLast ? "end" : "hold");
    if (mail !== "lost" && !isLast) return mail.isCancelled ? run.cancel() : run.answer(mail.answers);
    run.stop();
    this.held.delete(run.id);
    if (mail !== "lost") await Promise.all([queue.finish(held.job), this.orders.delete(run.id)]);
  }

  /** Stops every task. One that has changed nothing goes back to the queue, and any other ends. */
  async leave(queue: TaskQueue): Promise<void> {
    const leaving = [...this.held.values()].map(async (held) => {
      const { run, job } = held;
      run.stop();
      if (!run.isRepeatable) run.end(shutDown(run.writes));
      if (hasEnded(run.state)) return this.save(held, queue);
      const state = withQuestions({ ...run.state, statusMessage: "Waiting for another server" }, []);
      await this.ledger.save({ id: run.id, start: run.start, state, writes: undefined }, held, "leave");
      await queue.giveBack(job);
    });
    await Promise.allSettled(leaving);
    this.held.clear();
  }
}

/** Stands for a call that the store has lost. It never runs. */
const LOST: Order = {
  params: "{}",
  answers: undefined,
  stamp: { now: "", uuid: "" },
  mayWrite: true,
  user: undefined,
};
