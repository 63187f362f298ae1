// What GraphQL over HTTP makes of a status, and what a request may have changed.
import type { Effect } from "../../call/call.js";
import type { Protocol } from "../http/exchange.js";
import type { HttpReply } from "../http/message.js";
import { wroteBy } from "./errors.js";
import { responseIn } from "./response.js";

/** Without data, these say more than their errors do: whose fault it is, and how long to wait. */
const SPEAKING_STATUSES = [401, 403, 429];

export function protocolOf(summary: string, isQuery: boolean, hasOneField: boolean): Protocol {
  return {
    isResult(reply, url) {
      const response = reply.status >= 400 && reply.status < 500 ? responseIn(reply, url) : undefined;
      if (!response?.errors.length) return false;
      return response.data !== undefined || !SPEAKING_STATUSES.includes(reply.status);
    },
    effectOf: (http): Effect => ({
      ...http,
      action: "graphql",
      summary,
      brief: `the ${summary}`,
      writes: http.writes && !isQuery,
      judge(result) {
        const reply = result as HttpReply;
        const verdict = http.judge?.(reply) ?? { wrote: "maybe" };
        if (isQuery || reply.status >= 500) return verdict;
        const response = responseIn(reply, new URL(String(http.detail.url)));
        if (reply.status >= 300 && !response?.hasRun) return verdict;
        return { wrote: response ? wroteBy(response, hasOneField) : "maybe" };
      },
    }),
  };
}
