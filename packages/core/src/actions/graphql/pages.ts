import type { Call } from "../../call/call.js";
import { Failure } from "../../support/failure.js";
import { exactAt, keepIntegers, settle } from "../../support/long-integers.js";
import { type Fields, isAbsent, own, type Path, valueAt } from "../../support/values.js";
import { plural } from "../../support/words.js";
import type { RelayConnection } from "./connection.js";
import { errorLines } from "./errors.js";

export interface GraphqlPage {
  data: Fields;
  errors: readonly unknown[];
}

const DEFAULT_MAX_PAGES = 10;

const exactValueAt = (root: unknown, path: Path): unknown =>
  exactAt(valueAt(root, path.slice(0, -1)), path.at(-1) ?? "");

/** Undefined when the connection, something on the way to it, or its list is null. */
function nodesIn(data: Fields, { path, list, node }: RelayConnection): unknown[] | undefined {
  const inList = path.findIndex((_, index) => Array.isArray(valueAt(data, path.slice(0, index + 1))));
  if (inList !== -1) {
    throw new Failure(
      `"${path.slice(0, inList + 1).join(".")}" is a list, so "${path.join(".")}" is not one connection. Page through one at a time.`,
    );
  }
  const members = valueAt(data, [...path, ...list]);
  if (!Array.isArray(members)) return undefined;
  return members.map((member, index) =>
    node === undefined ? exactAt(members, index) : (exactAt(member, node) ?? null),
  );
}

/** The nodes of all pages, or null when there is no such connection. */
export async function allNodes(
  connection: RelayConnection,
  fetchPage: (variables: Fields) => Promise<GraphqlPage>,
  variables: Fields,
  call: Call,
  maxPages = DEFAULT_MAX_PAGES,
): Promise<unknown[] | null> {
  const { path, cursor: name } = connection;
  const pages: unknown[][] = [];
  const cursors = new Set([String(own(variables, name))]);
  const finish = (notice?: string): unknown[] => {
    if (notice) call.notices.push(notice);
    return settle(pages.flat());
  };
  const stuck = (what: string): unknown[] => finish(`${what}, so paging stopped; there may be more results.`);
  let next = variables;
  for (let number = 1; number <= maxPages; number++) {
    const { data, errors } = await fetchPage(next);
    const nodes = nodesIn(data, connection);
    const lines = errorLines(errors, call.runtime.secrets);
    if (!nodes && lines) throw new Failure(`Page ${number} of "${path.join(".")}" failed:\n${lines}`);
    if (lines) call.notices.push(`Page ${number} reports errors, so it may be incomplete:\n${lines}`);
    if (isAbsent(valueAt(data, path))) return number === 1 ? null : stuck(`Page ${number} is null`);
    const hasNextPage = valueAt(data, [...path, ...connection.hasNextPage]);
    const cursor = exactValueAt(data, [...path, ...connection.endCursor]);
    const isRepeat = !isAbsent(cursor) && cursors.has(String(cursor));
    // A server that ignores the cursor sends the same page again.
    if (isRepeat && hasNextPage && number > 1) return stuck(`Page ${number} ends where an earlier one did`);
    pages.push(nodes ?? []);
    call.peer.progress(number, undefined, `Fetched ${plural(number, "page")}`);
    if (hasNextPage === false) return finish();
    if (hasNextPage !== true) return stuck(`Page ${number} does not say whether there is another`);
    if (isAbsent(cursor) || cursor === "" || isRepeat)
      return stuck(`Page ${number} gives no cursor for the next`);
    cursors.add(String(cursor));
    next = settle(keepIntegers(variables, { ...variables, [name]: cursor }));
  }
  return finish(`Stopped after ${plural(maxPages, "page")}; there may be more results. Narrow the request.`);
}
