import pg from "pg";
import type { Ignore } from "../network.js";

/** What the tokenizer and the decoders assume. Below 1, `extra_float_digits` has the server round floats. */
const ASSUMED = `set standard_conforming_strings = on; set datestyle = iso; set bytea_output = hex;
  select set_config('extra_float_digits', '3', false) where current_setting('extra_float_digits')::int < 1`;
/** Has the server end a query whose client was killed. It needs version 14, and not every platform has it. */
const WATCH_CLIENT = "set client_connection_check_interval = 1000";

/** Sets a new connection up, with what its URL `asked` for. Resolves to the script that does so again. */
export async function setUp(
  client: pg.Client,
  asked: ReadonlyMap<string, string>,
  ignore: Ignore,
): Promise<string> {
  const done = [ASSUMED];
  await client.query(ASSUMED);
  if (await client.query(WATCH_CLIENT).catch(() => false)) done.push(WATCH_CLIENT);
  for (const [option, sql] of asked) {
    try {
      await client.query(sql);
      done.push(sql);
    } catch (error) {
      if (!(error instanceof pg.DatabaseError) || !error.code?.startsWith("22")) throw error;
      ignore([option]);
    }
  }
  return done.join("; ");
}
