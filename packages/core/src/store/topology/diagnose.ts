import { Redis, type RedisOptions } from "ioredis";
import { codeOf } from "../../support/values.js";
import { IMPATIENT } from "./topology.js";

async function errorOf(node: RedisOptions): Promise<unknown> {
  const connection = new Redis({ ...node, ...IMPATIENT, enableReadyCheck: false, retryStrategy: null });
  let first: unknown;
  connection.on("error", (error: unknown) => {
    first ??= error;
  });
  await connection.connect().then(
    () => connection.disconnect(),
    () => {},
  );
  return first;
}

/**
 * ioredis drops the errors of the connections on which it asks for the way, such as a certificate that
 * does not fit. This connects once more to learn them, and prefers one from a node that is there.
 */
export async function diagnose(nodes: readonly RedisOptions[]): Promise<unknown> {
  const errors = (await Promise.all(nodes.map(errorOf))).filter((error) => error !== undefined);
  return errors.find((error) => !/^(ECONNREFUSED|ENOTFOUND)$/.test(codeOf(error) ?? "")) ?? errors[0];
}
