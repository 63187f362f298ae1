// What an effect sent and got back, as text for the timeline.
import { isUtf8 } from "node:buffer";
import { type HttpReply, payloadOf } from "@mcpgen/core/actions/http/message";
import type { Effect } from "@mcpgen/core/call/call";
import type { Secrets } from "@mcpgen/core/call/secrets";
import { Bytes } from "@mcpgen/core/support/bytes";
import { formatBytes } from "@mcpgen/core/support/units";
import { isFields, own } from "@mcpgen/core/support/values";
import { plural } from "@mcpgen/core/support/words";
import type { Part, Step } from "../wire.js";

const LONGEST_TEXT = 100_000;

export interface CommandExit {
  code: number | string;
  stdout: Buffer;
  stderr: Buffer;
}

/** Takes masked text, since cutting could leave half a secret. */
export function cut(text: string): string {
  const over = text.length - LONGEST_TEXT;
  return over > 0 ? `${text.slice(0, LONGEST_TEXT)}\n… and ${plural(over, "more character")}` : text;
}

/** Undefined for a body that is not text. */
export function bodyText(reply: HttpReply, { detail }: Effect): string | undefined {
  const text = payloadOf(reply, new URL(String(detail.url))).decode();
  return text.includes("\0") || (text.includes("\ufffd") && !isUtf8(reply.body)) ? undefined : text;
}

const binary = ({ length }: Uint8Array): string => `[${formatBytes(length)} of binary data]`;

function textOf(value: unknown): string {
  if (value instanceof Bytes) return binary(value.data);
  if (Buffer.isBuffer(value)) return isUtf8(value) && !value.includes(0) ? value.toString() : binary(value);
  if (typeof value === "string") return value;
  return (
    JSON.stringify(value, (_, member: unknown) => (typeof member === "bigint" ? String(member) : member)) ??
    ""
  );
}

const linesOf = (fields: unknown, sign: string): string =>
  Object.entries(isFields(fields) ? fields : {})
    .map(([name, value]) => `${name}${sign}${value}`)
    .join("\n");

function partsOf(labelled: [label: string, value: unknown][], secrets: Secrets): Part[] {
  return labelled
    .map(([label, value]) => ({ label, text: cut(secrets.mask(textOf(value))) }))
    .filter(({ text }) => text !== "");
}

export function sentParts({ action, detail }: Effect, secrets: Secrets): Part[] {
  const parts = (...labelled: [string, unknown][]): Part[] => partsOf(labelled, secrets);
  if (action === "http") {
    const query = [...new URL(String(detail.url)).searchParams];
    return parts(
      ["URL", detail.url],
      ["Query", query.map((pair) => pair.join(" = ")).join("\n")],
      ["Headers", linesOf(detail.headers, ": ")],
      ["Body", detail.body],
    );
  }
  if (action === "command") {
    const { argv, cwd, env, stdin } = detail;
    return parts(["Argv", argv], ["Folder", cwd], ["Environment", linesOf(env, "=")], ["Stdin", stdin]);
  }
  if (action !== "sql") return parts(...Object.entries(detail));
  return (detail.statements as { sql: string; params: unknown[] }[]).flatMap(({ sql, params }) =>
    parts(["SQL", sql.trim()], ["Parameters", params.length > 0 ? params : undefined]),
  );
}

export function answerOf(
  effect: Effect,
  answer: unknown,
  secrets: Secrets,
): Pick<Step, "status" | "failed" | "received"> {
  const parts = (...labelled: [string, unknown][]): Part[] => partsOf(labelled, secrets);
  if (effect.action === "http") {
    const reply = answer as HttpReply;
    const body = bodyText(reply, effect) ?? binary(reply.body);
    const received = parts(["Body", body], ["Headers", linesOf(reply.headers, ": ")]);
    return { status: String(reply.status), failed: reply.status >= 400, received };
  }
  if (effect.action === "command") {
    const { code, stdout, stderr } = answer as CommandExit;
    return {
      status: `exit ${code}`,
      failed: code !== 0,
      received: parts(["Stdout", stdout], ["Stderr", stderr]),
    };
  }
  if (effect.action === "sql") {
    const status = Array.isArray(answer) ? plural(answer.length, "row") : `${own(answer, "changes")} changed`;
    return { status, received: parts(["Result", answer]) };
  }
  const failed = own(answer, "isError") === true;
  const result =
    effect.action === "mcp" ? answer : (own(answer, "written") ?? own(answer, "value") ?? answer);
  return { status: failed ? "error" : "done", failed, received: parts(["Result", result]) };
}
