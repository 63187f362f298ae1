import { randomUUID } from "node:crypto";
import type { Seals } from "../../../call/records.js";
import type { RedisLink } from "../../../store/link.js";
import { Failure } from "../../../support/failure.js";
import type { Fields } from "../../../support/values.js";
import { type MOST_OPEN, tooMany } from "../limits.js";
import type { Run } from "../run.js";
import type { Ownership, TaskState } from "../task.js";
import { BEAT, CHECK_ROOM, CLAIM, CREATE, READ, SAVE, TELL } from "./scripts.js";

const ANSWER = "answer:";

/** What clients have sent to a task. */
export interface Mail {
  answers: Fields;
  isCancelled: boolean;
}

/** A task as Redis has it. */
export interface Entry extends Ownership, Mail {
  /** Undefined when it is sealed under a key that this replica lacks. */
  state: TaskState | undefined;
  start: number;
  /** How many replicas have died while they held it. */
  deaths: number;
  /** What it had changed when its holder last said. */
  writes: string | undefined;
}

export class StoreAway extends Failure {
  constructor() {
    super("The store of tasks is not reachable. Try again later.", "unavailable");
  }
}

type Stored = Record<string, string>;

function fieldsOf(flat: string[]): Stored {
  return Object.fromEntries(flat.flatMap((name, at) => (at % 2 === 0 ? [[name, flat[at + 1] ?? ""]] : [])));
}

/**
 * The tasks in Redis, as one replica reads and writes them. States, writes and answers are sealed, each for its
 * own task and field. Each method rejects with StoreAway while Redis is down.
 */
export class Ledger {
  private readonly replica = randomUUID();

  constructor(
    private readonly link: RedisLink,
    private readonly prefix: string,
    private readonly seals: Seals,
  ) {}

  /** Says that this replica lives. `mail` names its tasks that clients have sent something to. */
  async beat(): Promise<{ wasKnown: boolean; mail: string[] }> {
    const [wasAlive, mail] = await this.run<[number, string[]]>(BEAT, this.replica);
    return { wasKnown: wasAlive === 1, mail };
  }

  checkRoom(account: string): Promise<void> {
    return this.runIfRoom(CHECK_ROOM, account, Date.now());
  }

  async create(id: string, { owner, account }: Ownership, state: TaskState): Promise<void> {
    await this.runIfRoom(CREATE, id, await this.seal(id, "state", state), owner, account, Date.now());
  }

  async read(id: string): Promise<(Entry & { isHeld: boolean }) | undefined> {
    const [isHeld, flat] = await this.run<[number, string[]]>(READ, id);
    return flat.length > 0 ? { ...(await this.entryOf(id, flat)), isHeld: isHeld === 1 } : undefined;
  }

  async claim(id: string): Promise<Entry | "gone" | "held"> {
    const said = await this.run<string[] | "gone" | "held">(CLAIM, id, this.replica);
    return Array.isArray(said) ? this.entryOf(id, said) : said;
  }

  async answer(id: string, answers: Fields): Promise<void> {
    const fields: string[] = [];
    for (const [key, answer] of Object.entries(answers))
      fields.push(ANSWER + key, await this.seal(id, ANSWER + key, answer));
    await this.run(TELL, id, ...fields);
  }

  async cancel(id: string): Promise<void> {
    await this.run(TELL, id, "cancel", 1);
  }

  /** "lost" when the task has ended in Redis, or another replica has taken it over. */
  async save(
    { id, start, state, writes = "" }: Pick<Run, "id" | "start" | "state" | "writes">,
    { owner, account }: Ownership,
    how: "hold" | "leave" | "end",
  ): Promise<Mail | "lost"> {
    const sealedWrites = writes && (await this.seal(id, "writes", writes));
    const task = [id, this.replica, start, await this.seal(id, "state", state), owner, account, sealedWrites];
    const said = await this.run<string[] | "lost">(SAVE, ...task, Date.now(), how);
    return said === "lost" ? said : this.mailIn(id, fieldsOf(said));
  }

  private seal(id: string, field: string, value: unknown): Promise<string> {
    return this.seals.seal(`${id} ${field}`, value);
  }

  private async open<Value>(id: string, field: string, fields: Stored): Promise<Value | undefined> {
    const text = fields[field];
    return text ? this.seals.open<Value>(`${id} ${field}`, text) : undefined;
  }

  private async mailIn(id: string, fields: Stored): Promise<Mail> {
    const answers: [string, unknown][] = [];
    for (const field of Object.keys(fields).filter((name) => name.startsWith(ANSWER))) {
      const answer = await this.open(id, field, fields);
      if (answer !== undefined) answers.push([field.slice(ANSWER.length), answer]);
    }
    return { answers: Object.fromEntries(answers), isCancelled: "cancel" in fields };
  }

  private async entryOf(id: string, flat: string[]): Promise<Entry> {
    const fields = fieldsOf(flat);
    const { owner = "", account = "", start = 0, deaths = 0 } = fields;
    return {
      state: await this.open(id, "state", fields),
      owner,
      account,
      start: Number(start),
      deaths: Number(deaths),
      writes: await this.open(id, "writes", fields),
      ...(await this.mailIn(id, fields)),
    };
  }

  private async runIfRoom(script: string, ...values: (string | number)[]): Promise<void> {
    const said = await this.run<"ok" | keyof typeof MOST_OPEN>(script, ...values);
    if (said !== "ok") throw tooMany(said);
  }

  private async run<Said>(script: string, ...values: (string | number)[]): Promise<Said> {
    const said = await this.link.ask((redis) => redis.eval(script, 1, this.prefix, ...values));
    if (said === undefined) throw new StoreAway();
    return said as Said;
  }
}
