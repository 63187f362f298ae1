// A query is an HTTP request, and is mocked as one. It is shown by its text and its variables.
import type { Effect } from "../../call/call.js";
import { type Fields, isFields } from "../../support/values.js";
import { plural } from "../../support/words.js";
import { writeJson } from "../../support/write-json.js";
import type { HttpReply } from "../http/message.js";
import { type HttpMock, requestParts } from "../http/mock.js";
import { httpMocker } from "../http/mocker.js";
import { tooling as http } from "../http/tooling.js";
import { jsonOf } from "../mock-values.js";
import { linesOf, type Tooling } from "../tooling.js";
import { responseIn } from "./response.js";

/** The request that follows a redirect may have no body. */
function sentIn({ body }: Effect["detail"]): { query?: string; variables?: Fields } {
  const sent = jsonOf(String(body));
  if (!isFields(sent)) return {};
  const { query, variables } = sent as { query: string; variables: Fields };
  return { query: query.trim(), variables: Object.keys(variables).length > 0 ? variables : undefined };
}

export const tooling: Tooling<HttpMock> = {
  ...http,

  mocker: {
    ...httpMocker,
    /** All requests go to one URL, so their variables tell them apart. */
    recordMatches(effect, runtime) {
      const matches = httpMocker.recordMatches(effect, runtime);
      const { variables } = sentIn(effect.detail);
      if (!variables || runtime.secrets.foundIn(writeJson(variables))) return matches;
      return [
        { request: { ...requestParts(matches[0]?.request ?? {}), json: { variables } } },
        ...matches.slice(-2),
      ];
    },
  },

  dryRun(shown) {
    const { query, variables } = sentIn(shown);
    const body = query && variables ? `${query}\nvariables: ${writeJson(variables)}` : (query ?? shown.body);
    return http.dryRun({ ...shown, summary: `${shown.method} ${shown.url}`, body });
  },

  sent({ detail }) {
    const { query, variables } = sentIn(detail);
    return [
      ["URL", detail.url],
      ["Query", query],
      ["Variables", variables && writeJson(variables)],
      ["Headers", linesOf(detail.headers, ": ")],
    ];
  },

  received(effect, answer) {
    const received = http.received(effect, answer);
    const response = responseIn(answer as HttpReply, new URL(String(effect.detail.url)));
    if (!response?.errors.length) return received;
    const status = `${received.status}, ${plural(response.errors.length, "error")}`;
    return { ...received, status, failed: response.data === undefined };
  },
};
