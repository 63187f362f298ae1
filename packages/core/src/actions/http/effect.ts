import type { Effect, Verdict } from "../../call/call.js";
import type { Wrote } from "../../support/failure.js";
import { type HttpReply, type HttpRequest, headerOf, SAFE_METHODS } from "./message.js";

/** A 302 may mean "done, now look there". A gateway answers 5xx also when it lost the reply, but names no wait then. */
function wroteBy(reply: HttpReply): Wrote {
  const { status } = reply;
  if (status < 300 || status === 303) return "yes";
  if (status === 501 || (status === 503 && headerOf(reply, "retry-after") !== undefined)) return "no";
  return status >= 500 || status === 302 ? "maybe" : "no";
}

function judge(result: unknown): Verdict {
  const reply = result as HttpReply;
  return { wrote: wroteBy(reply), fault: reply.status >= 500 ? `It answered ${reply.status}.` : undefined };
}

/** A status that the author expects is no fault, and leaves no doubt to add a note about. */
const judgeWith =
  (okStatus: readonly number[]): typeof judge =>
  (result) => {
    const reply = result as HttpReply;
    if (!okStatus.includes(reply.status)) return judge(reply);
    return { wrote: wroteBy(reply) === "no" ? "no" : "yes", isExpected: true };
  };

/** A refusal is short, and a long reply is not parsed for one. */
const LONGEST_REFUSAL = 16_384;
const SIGN_OF_REFUSAL = /"(ok|success)"\s*:\s*false|^\s*\{\s*"error"/;

/** A success whose body says otherwise: `ok: false`, `success: false`, or an `error` and nothing else. */
function refuses({ body }: HttpReply): boolean {
  const text = body.length > LONGEST_REFUSAL ? "" : body.toString();
  if (!SIGN_OF_REFUSAL.test(text)) return false;
  try {
    const { ok, success, error, ...rest } = JSON.parse(text);
    const said = ok ?? success;
    if (said !== undefined) return said === false;
    return Object.keys(rest).length === 0 && Object.keys(error ?? {}).length > 0;
  } catch {
    return false;
  }
}

const judgeWrite =
  (byStatus: typeof judge): typeof judge =>
  (result) => {
    const verdict = byStatus(result);
    return verdict.wrote === "yes" && refuses(result as HttpReply) ? { ...verdict, wrote: "no" } : verdict;
  };

export function effectOf(
  { method, url, headers, body }: HttpRequest,
  { source, isElsewhere, tryOf }: Pick<Effect, "source" | "isElsewhere" | "tryOf">,
  okStatus?: readonly number[],
): Effect {
  const writes = !SAFE_METHODS.includes(method);
  const byStatus = okStatus ? judgeWith(okStatus) : judge;
  return {
    action: "http",
    source,
    isElsewhere,
    tryOf,
    writes,
    summary: `${method} ${url.href}`,
    brief: writes ? `${method} ${url.origin}${url.pathname}` : undefined,
    detail: { method, url: url.href, headers, body },
    judge: writes ? judgeWrite(byStatus) : byStatus,
  };
}
