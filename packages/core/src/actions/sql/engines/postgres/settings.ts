import type pg from "pg";
import { own } from "../../../../support/values.js";
import type { Ignore } from "../../network.js";
import { isAnswer } from "./errors.js";
import { Hygiene, unwinding } from "./hygiene.js";

export type Setting = readonly [name: string, value: string];

/** What the tokenizer and the decoders assume. */
const ASSUMED: readonly Setting[] = [
  ["standard_conforming_strings", "on"],
  ["datestyle", "iso"],
  ["bytea_output", "hex"],
];
/** Has the server end a query whose client was killed. It needs version 14, and not every platform has it. */
const WATCH_CLIENT: Setting = ["client_connection_check_interval", "1000"];
const FACTS = "select pg_backend_pid() as pid, current_setting('extra_float_digits') as digits";
/** SQLSTATE codes: a value that is not valid; a setting that is unknown, or only for a login. */
const [BAD_VALUE, NOT_SETTABLE] = [/^22/, /^(42704|55P02)$/];

const literal = (text: string): string => `E'${text.replace(/['\\]/g, "$&$&")}'`;

function namesIn(list: string): string[] {
  const names = list.match(/"(?:[^"]|"")*"|[^,\s]+/g) ?? [""];
  return names.map((name) =>
    name.startsWith('"')
      ? name.slice(1, -1).replaceAll('""', '"')
      : name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
  );
}

/** What follows SET. A call of set_config would take a snapshot, after which no isolation level can be chosen. */
function assignment([name, value]: Setting): string {
  const values = /^(search_path|temp_tablespaces)$/.test(name) ? namesIn(value) : [value];
  return `"${name.replaceAll('"', '""')}" = ${values.map(literal).join(", ")}`;
}

/** Reads `-c name=value` and `--name=value`. Undefined stands for any other switch. */
function settingsIn(options: string): (Setting | undefined)[] {
  return [...options.matchAll(/(-c\s*|--)?((?:\\.|[^\s\\])+)/gs)].map(([, flag, text = ""]) => {
    const [, name, value = ""] = /^([^=]+)=(.*)$/s.exec(text.replace(/\\(.)/gs, "$1")) ?? [];
    return flag && name ? [name.toLowerCase().replaceAll("-", "_"), value] : undefined;
  });
}

/** Sets a new connection up with what its URL `asked` for, and with its login's `options` if a pooler took those. */
export async function setUp(
  client: pg.Client,
  asked: ReadonlyMap<string, Setting>,
  options: string,
  ignore: Ignore,
): Promise<Hygiene> {
  const [facts] = (await client.query(FACTS)).rows;
  // A pooler makes up the process id that it tells its client at login.
  const isPooled = facts.pid !== own(client, "processID");
  const accepted: string[] = [];
  const allows = async (sql: string, mayFail = /./): Promise<boolean> => {
    try {
      await client.query(`begin; ${sql}; rollback`);
      return true;
    } catch (error) {
      if (!isAnswer(error) || !mayFail.test(error.code ?? "")) throw error;
      await client.query("rollback");
      return false;
    }
  };
  const offer = async (setting: Setting, mayFail?: RegExp): Promise<boolean> => {
    const isAllowed = await allows(`set local ${assignment(setting)}`, mayFail);
    if (isAllowed) accepted.push(assignment(setting));
    return isAllowed;
  };
  const taken = isPooled ? settingsIn(options) : [];
  for (const setting of taken) if (!setting || !(await offer(setting, NOT_SETTABLE))) ignore(["options"]);
  accepted.push(...ASSUMED.map(assignment));
  // Below 1, the server rounds floats.
  const digits = taken.findLast((setting) => setting?.[0] === "extra_float_digits")?.[1] ?? facts.digits;
  if (Number(digits) < 1) accepted.push(assignment(["extra_float_digits", "3"]));
  await offer(WATCH_CLIENT);
  for (const [option, setting] of asked) if (!(await offer(setting, BAD_VALUE))) ignore([option]);
  const hygiene = new Hygiene(
    isPooled,
    accepted,
    await unwinding((sql) => allows([...accepted.map((text) => `set local ${text}`), sql].join("; "))),
  );
  if (!isPooled) await client.query(hygiene.sessionSettings);
  return hygiene;
}
