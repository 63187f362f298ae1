// How to page through a connection, as Relay defines one, read from the query itself.
import type { FieldNode } from "graphql";
import type { Path } from "../../support/values.js";
import { suggest } from "../../support/words.js";
import { fieldsUnder, type GraphqlOperation, keyOf } from "./operation.js";

const DEEPEST_CONNECTION = 8;

/** Each path is made of keys in the data, so aliases count. All but the first start from the connection. */
export interface RelayConnection {
  path: Path;
  /** The variable that carries the cursor. */
  cursor: string;
  hasNextPage: Path;
  endCursor: Path;
  list: Path;
  /** The key of the node in each member of the list, when those are edges. */
  node: string | undefined;
}

/** The dotted paths of the fields that look like connections. */
function candidates(fields: readonly FieldNode[], operation: GraphqlOperation, depth = 1): string[] {
  return fields.flatMap((field) => {
    const inner = fieldsUnder([field], operation.document);
    if (inner.some(({ name }) => /^(pageInfo|nodes|edges)$/.test(name.value))) return keyOf(field);
    const below = depth < DEEPEST_CONNECTION ? candidates(inner, operation, depth + 1) : [];
    return below.map((path) => `${keyOf(field)}.${path}`);
  });
}

/** The connection at a dotted path, or a message that says what the query lacks. */
export function connectionAt(written: string, operation: GraphqlOperation): RelayConnection | string {
  const { document } = operation;
  const path = written.split(".");
  const roots = fieldsUnder([operation.node], document);
  let fields = roots.filter((field) => keyOf(field) === path[0]);
  for (const key of path.slice(1))
    fields = fieldsUnder(fields, document).filter((field) => keyOf(field) === key);
  if (fields.length === 0) {
    const known = [...new Set(candidates(roots, operation))];
    const meant = known.find((other) => other.endsWith(`.${written}`) || written.endsWith(`.${other}`));
    const fix = meant ? `Did you mean "${meant}"?` : suggest(written, known, "Select a connection there.");
    return `The query selects no "${written}". ${fix}`;
  }
  const pathTo = (names: readonly string[], parents = fields): string[] | undefined => {
    if (names.length === 0) return [];
    for (const field of fieldsUnder(parents, document)) {
      const rest = field.name.value === names[0] && pathTo(names.slice(1), [field]);
      if (rest) return [keyOf(field), ...rest];
    }
    return undefined;
  };
  const [hasNextPage, endCursor] = [pathTo(["pageInfo", "hasNextPage"]), pathTo(["pageInfo", "endCursor"])];
  if (!hasNextPage || !endCursor)
    return `"${written}" does not say whether there is a next page. Select pageInfo { hasNextPage endCursor } in it.`;
  const [list, node] = pathTo(["nodes"]) ?? pathTo(["edges", "node"]) ?? [];
  if (list === undefined) return `"${written}" has nothing to join. Select nodes, or edges { node }, in it.`;
  const after = fields[0]?.arguments?.find(({ name }) => name.value === "after")?.value;
  if (after?.kind !== "Variable")
    return `"${written}" takes no cursor, so every page would be the first. Give it after: $after, and declare $after: String.`;
  return { path, cursor: after.name.value, hasNextPage, endCursor, list: [list], node };
}
