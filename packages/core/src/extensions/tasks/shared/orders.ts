import { schemeOf } from "../../../actions/auth/users.js";
import { Credentials, credentialOf, type SavedCredential, withCredential } from "../../../call/credential.js";
import type { Records } from "../../../call/records.js";
import type { Service } from "../../../server/service.js";
import { Failure } from "../../../support/failure.js";
import { KEEP_MS, MOST_OPEN } from "../limits.js";
import type { Order } from "../task.js";

/** With room for those whose task was refused or has just ended. */
const KIND = { name: "task-call", most: 5 * MOST_OPEN.inAll };

interface SavedOrder extends Order {
  /** Only where a source acts as the caller. */
  credential?: SavedCredential;
}

function actsForCallers(source: object): boolean {
  const used = schemeOf(source);
  return used?.scheme.actsFor?.(used.spec) !== undefined;
}

/** The calls of shared tasks, as records that the `stateKey` seals, so that no job holds what a caller sent. */
export class Orders {
  constructor(private readonly service: Service) {}

  async set(id: string, order: Order): Promise<void> {
    const { manifest, runtime } = this.service.catalog;
    const credential = manifest.sources.some(actsForCallers) ? credentialOf(order.user?.caller) : undefined;
    const isSecret =
      credential !== undefined || Object.keys(order.user?.presented?.variables ?? {}).length > 0;
    if (isSecret && !runtime.records.hasKey)
      throw new Failure(
        'A task would put your credentials into the store unencrypted, so it was not started. The server needs a "stateKey" under "server".',
      );
    const saved = credential && { kind: credential.kind, saved: credential.saved };
    await this.records.set(id, { ...order, credential: saved }, KEEP_MS);
  }

  async get(id: string): Promise<Order | undefined> {
    const order = await this.records.get(id);
    if (order?.credential && order.user?.caller)
      withCredential(
        order.user.caller,
        Credentials.of(this.service.catalog.runtime).restore(order.credential),
      );
    return order;
  }

  /** One that stays behind expires. */
  async delete(id: string): Promise<void> {
    await this.records.delete(id).catch(() => {});
  }

  private get records(): Records<SavedOrder> {
    return this.service.catalog.runtime.records.of(KIND);
  }
}
