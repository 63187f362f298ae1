import type { StoreUser } from "../../../server/extension.js";
import type { Service } from "../../../server/service.js";
import type { RedisStore } from "../../../store/redis.js";
import { Failure } from "../../../support/failure.js";
import { type Fields, messageOf } from "../../../support/values.js";
import type { Runner } from "../runner.js";
import { type Board, hasEnded, type Order, type Ownership, type TaskState, withQuestions } from "../task.js";
import { Ledger, StoreAway } from "./ledger.js";
import { Orders } from "./orders.js";
import { TaskQueue } from "./queue.js";
import { Shift } from "./shift.js";

/** Status messages, answers and cancellations pass between replicas this often. */
const BEAT_MS = 500;
/** Every task is saved this often, changed or not, which renews its life and mends what a failover lost. */
const SAVE_ALL_MS = 10_000;
/** After an outage, the time for the other replicas to say that they live and what they hold. */
const SETTLE_MS = 3000;
/** So that the tasks of a dead replica are spread over the others. */
const MOST_TAKEN_AT_ONCE = 25;

/** The tasks of replicas that share a Redis. Only a task's holder writes its state, and others leave it mail. */
export class SharedBoard implements Board, StoreUser {
  private readonly ledger: Ledger;
  private readonly orders: Orders;
  private readonly shift: Shift;
  private readonly prefix: string;
  private readonly working: Promise<void>;
  private opened: TaskQueue | undefined;
  private phase: "taking" | "draining" | "closed" = "taking";
  private hurry = (): void => {};
  /** Undefined before the first beat. */
  private settledAt: number | undefined;
  private savesAllAt = 0;

  constructor(
    private readonly service: Service,
    runner: Runner,
    private readonly store: RedisStore,
  ) {
    this.prefix = `${store.prefix}{tasks}`;
    const seals = service.catalog.runtime.records.sealsOf({ name: "task" });
    this.ledger = new Ledger(store.link, `${this.prefix}:`, seals);
    this.orders = new Orders(service);
    this.shift = new Shift(service, runner, this.ledger, this.orders, () => this.hurry());
    this.working = this.work();
  }

  checkRoom(account: string): Promise<void> {
    return this.ledger.checkRoom(account);
  }

  async add(id: string, ownership: Ownership, order: Order, state: TaskState): Promise<void> {
    await this.orders.set(id, order);
    await this.ledger.create(id, ownership, state).catch(async (error: unknown) => {
      await this.orders.delete(id);
      throw error;
    });
    await this.enqueue(id);
    this.hurry();
  }

  async get(id: string, owner: string): Promise<TaskState | undefined> {
    const held = this.shift.held.get(id);
    // While Redis is away, or has just come back empty, only a task's holder knows it.
    const entry = await this.ledger.read(id).catch((error: unknown) => {
      if (!held) throw error;
    });
    if (!entry && held) return held.owner === owner ? held.run.state : undefined;
    if (!entry && !this.isSettled) throw new StoreAway();
    if (entry?.owner !== owner) return undefined;
    const { state, answers, isHeld } = entry;
    if (!state)
      throw new Failure(
        'This task is stored under a "stateKey" that this server lacks, so its outcome is not known here. The server needs that key in its list.',
      );
    if (hasEnded(state)) return state;
    if (!isHeld) await this.enqueue(id);
    const open = Object.entries(state.inputRequests ?? {}).filter(([key]) => !Object.hasOwn(answers, key));
    return withQuestions(state, open);
  }

  answer(id: string, answers: Fields): Promise<void> {
    this.shift.held.get(id)?.run.answer(answers);
    return this.tell(id, this.ledger.answer(id, answers));
  }

  cancel(id: string): Promise<void> {
    this.shift.held.get(id)?.run.cancel();
    return this.tell(id, this.ledger.cancel(id));
  }

  drain(): void {
    if (this.phase === "taking") this.phase = "draining";
  }

  async close(): Promise<void> {
    this.phase = "closed";
    this.hurry();
    await this.working;
    if (!this.opened) return;
    await this.shift.leave(this.opened);
    await this.opened.close();
  }

  private get isSettled(): boolean {
    return performance.now() >= (this.settledAt ?? 0);
  }

  private get queue(): TaskQueue {
    this.opened ??= new TaskQueue(this.store.link.topology, this.prefix);
    return this.opened;
  }

  /** Mail for a task that runs here has reached it already. */
  private async tell(id: string, sending: Promise<void>): Promise<void> {
    await (this.shift.held.has(id) ? sending.catch(() => {}) : sending);
  }

  /** A failure may have come after the job was added, so the task stands. Each look at it tries again. */
  private async enqueue(id: string): Promise<void> {
    await this.queue.add(id).catch(() => {});
  }

  private async work(): Promise<void> {
    let lastFault: string | undefined;
    while (this.phase !== "closed") {
      let timer: NodeJS.Timeout | undefined;
      const due = new Promise<void>((resolve) => {
        this.hurry = resolve;
        timer = setTimeout(resolve, BEAT_MS).unref();
      });
      const fault = await this.beat().then(() => undefined, messageOf);
      if (fault !== undefined) this.unsettle();
      // The store reports an outage itself.
      if (fault !== undefined && fault !== lastFault && this.store.isUp)
        this.service.catalog.runtime.log("warn", `Cannot share tasks: ${fault}`);
      lastFault = fault;
      await due;
      clearTimeout(timer);
    }
  }

  private unsettle(): void {
    this.settledAt = performance.now() + SETTLE_MS;
    this.savesAllAt = 0;
  }

  private async beat(): Promise<void> {
    // Under a reload, a manifest without tasks has this board too.
    if (!this.opened && !this.service.catalog.manifest.tools.some(({ task }) => task)) return;
    const { wasKnown, mail } = await this.ledger.beat();
    if (!wasKnown && this.settledAt !== undefined) this.unsettle();
    this.settledAt ??= 0;
    const { queue, shift } = this;
    const savesAll = performance.now() >= this.savesAllAt;
    if (savesAll) this.savesAllAt = performance.now() + SAVE_ALL_MS;
    const due = [...shift.held.values()].filter(
      ({ run, isChanged }) => savesAll || isChanged || mail.includes(run.id),
    );
    await Promise.all(due.map((held) => shift.save(held, queue)));
    await queue.keepUp([...shift.held.values()].map(({ job }) => job));
    for (let taken = 0; taken < MOST_TAKEN_AT_ONCE && this.phase === "taking" && this.isSettled; taken += 1) {
      const job = await queue.next();
      if (!job) return;
      await shift.take(job, queue);
    }
  }
}
