// An effect and its answer, as the mock that would stand in for it.
import { httpMocks } from "@mcpgen/check/test/mocks/http";
import { type HttpReply, headerOf } from "@mcpgen/core/actions/http/message";
import type { Effect, Runtime } from "@mcpgen/core/call/call";
import type { MockSpec } from "@mcpgen/core/manifest/schema/tests";
import { Failure } from "@mcpgen/core/support/failure";
import { parseJson } from "@mcpgen/core/support/json";
import { withoutUndefined } from "@mcpgen/core/support/values";
import { bodyText, type CommandExit } from "./parts.js";

const LONGEST_MOCK = 256 * 1024;
const MASK = "***";
/** The headers that steer an action. Others may hold cookies, and would only clutter a test. */
const KEPT_HEADERS = ["location", "link"];

export type Ending = { answer: unknown } | { error: unknown };

export type Recorded =
  | {
      /** Ways to name the request, from the most exact to the loosest. */
      matches: MockSpec[];
      reply: MockSpec;
    }
  | { impossible: string };

/** A part that holds a secret is left out, since another machine has another value. */
function matchesOf(effect: Effect, runtime: Runtime): MockSpec[] | undefined {
  const { action, detail } = effect;
  const { secrets } = runtime;
  if (action === "http") {
    const [, target = ""] = /^request: \S+ (.*)/.exec(httpMocks.describe(effect, runtime)) ?? [];
    const [path = "", query = ""] = target.split(/\?(.*)/);
    const pairs = query.split("&").filter((pair) => pair !== "" && !secrets.foundIn(pair));
    const exact = pairs.length > 0 ? `${path}?${pairs.join("&")}` : path;
    const named = secrets.foundIn(path)
      ? []
      : [exact, path].map((url) => ({ request: `${detail.method} ${url}` }));
    return [...named, { request: { method: String(detail.method) } }];
  }
  if (action === "command") {
    const argv = detail.argv as string[];
    const secretAt = argv.findIndex((word) => secrets.foundIn(word));
    return [{ command: secretAt > 0 ? argv.slice(0, secretAt) : argv }, { command: argv.slice(0, 1) }];
  }
  if (action === "sql") return [{ sql: secrets.mask(effect.summary).split(MASK)[0] }];
  return action === "mcp" ? [{ mcp: String(detail.name) }] : undefined;
}

/** Undefined unless writing the data out again gives the same numbers. */
function exactJson(text: string): unknown {
  try {
    const data = parseJson(text);
    return JSON.stringify(data) === JSON.stringify(JSON.parse(text)) ? (data ?? undefined) : undefined;
  } catch {
    return undefined;
  }
}

function httpReply(reply: HttpReply, effect: Effect): MockSpec | undefined {
  const text = bodyText(reply, effect);
  if (text === undefined) return undefined;
  const type = headerOf(reply, "content-type")?.replace(/charset=[^;]*/i, "charset=utf-8");
  const json = /json/i.test(type ?? "") ? exactJson(text) : undefined;
  const headers = withoutUndefined({
    "content-type": json === undefined && text !== "" ? type : undefined,
    ...Object.fromEntries(KEPT_HEADERS.map((name) => [name, headerOf(reply, name)])),
  }) as Record<string, string>;
  return withoutUndefined({
    status: reply.status === 200 ? undefined : reply.status,
    headers: Object.keys(headers).length > 0 ? headers : undefined,
    json,
    body: (json === undefined && text) || undefined,
  });
}

function replyOf(effect: Effect, answer: unknown): MockSpec | undefined {
  if (effect.action === "http") return httpReply(answer as HttpReply, effect);
  if (effect.action !== "command") return { result: answer };
  const { code, stdout, stderr } = answer as CommandExit;
  if (stdout.includes(0)) return undefined;
  return { result: code === 0 ? String(stdout) : { code, stdout: String(stdout), stderr: String(stderr) } };
}

/** Undefined for what tests run for real: handlers, files, and a query that SQLite refuses. */
export function recordMock(effect: Effect, ending: Ending, runtime: Runtime): Recorded | undefined {
  const matches = matchesOf(effect, runtime);
  if (!matches) return undefined;
  const what = runtime.secrets.mask(effect.summary);
  if ("error" in ending) {
    if (ending.error instanceof Failure && ending.error.kind === "unavailable")
      return { matches, reply: { unreachable: true } };
    if (runtime.sources.some(({ name, type }) => name === effect.source && type === "sqlite"))
      return undefined;
    return { impossible: `No mock can fail the way that this did: ${what}` };
  }
  const reply = replyOf(effect, ending.answer);
  if (!reply) return { impossible: `A mock holds text, and the reply to this is binary: ${what}` };
  const text = JSON.stringify(reply);
  if (text.length > LONGEST_MOCK) return { impossible: `The reply to this is too long for a mock: ${what}` };
  return { matches, reply: runtime.secrets.maskData(JSON.parse(text)) };
}
