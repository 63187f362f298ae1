import { TOKEN } from "@mcpgen/core/actions";
import { type Fields, isFields, mapValues, messageOf, own } from "@mcpgen/core/support";
import type { Draft } from "../draft.js";
import { fieldsOf, listOf, stringOf, stringsOf, withTypedWords } from "../loose.js";
import { toolNames } from "../names.js";
import { follow } from "../references.js";
import type { Description } from "./load.js";
import type { Operation } from "./operation.js";
import { upgradeOperation } from "./swagger.js";

const METHODS = ["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"];

/** An operation as the description lists it: enough to name and to filter it. */
export interface Listed {
  name: string;
  /** In capitals. */
  method: string;
  path: string;
  id: string | undefined;
  /** Its own, and those that they are nested in. */
  tags: string[];
  written: Fields;
  pathItem: Fields;
}

/** Names come from the whole list, so that a filter never changes one. */
export function listOperations(
  { root, resolve }: Description,
  server: string,
  skipped: Draft["skipped"],
): Listed[] {
  const parents = new Map(listOf(root.tags).map((tag) => [own(tag, "name"), stringOf(own(tag, "parent"))]));
  const withParents = (given: readonly string[]): string[] => {
    const tags = new Set(given);
    for (const tag of tags) tags.add(parents.get(tag) ?? tag);
    return [...tags];
  };
  const found = Object.entries(fieldsOf(root.paths)).flatMap(([path, item]) => {
    if (path.startsWith("x-")) return [];
    try {
      const pathItem = follow(item, resolve);
      const usual = Object.entries(pathItem).filter(([key]) => METHODS.includes(key));
      return [...usual, ...Object.entries(fieldsOf(pathItem.additionalOperations))]
        .filter(([method, operation]) => TOKEN.test(method) && isFields(operation))
        .map(([method, operation]) => {
          const written = follow(operation, resolve);
          const [id, tags] = [stringOf(written.operationId), withParents(stringsOf(written.tags))];
          return { method: method.toUpperCase(), path, id, tags, written, pathItem };
        });
    } catch (error) {
      skipped.push({ what: path, why: messageOf(error) });
      return [];
    }
  });
  const names = toolNames(
    found.map(({ method, path, id }) => ({
      given: id,
      fallback: `${method} ${path.replaceAll("{", " by ")}`,
      identity: `${method} ${path}`,
    })),
    server,
  );
  return found.map((operation, index) => ({ ...operation, name: String(names[index]) }));
}

export function readOperation({ written, pathItem }: Listed, description: Description): Operation {
  const { root, resolve, isSwagger } = description;
  const read = (holder: unknown): Fields => {
    const fields = withTypedWords(follow(holder, resolve));
    const content = mapValues(fieldsOf(fields.content), (media) => follow(media, resolve));
    return { ...fields, content };
  };
  const parameters = new Map<string, Fields>();
  for (const entry of [...listOf(pathItem.parameters), ...listOf(written.parameters)]) {
    const parameter = read(entry);
    const name = String(parameter.name);
    parameters.set(`${parameter.in} ${parameter.in === "header" ? name.toLowerCase() : name}`, parameter);
  }
  const responses = Object.entries(fieldsOf(written.responses)).flatMap(([status, response]) => {
    try {
      return status.startsWith("2") ? [[status, read(response)] as const] : [];
    } catch {
      // The request can be made without knowing its answer.
      return [[status, {}] as const];
    }
  });
  const operation: Operation = {
    summary: pathItem.summary,
    ...withTypedWords(written),
    description: written.description ?? (written.summary ? undefined : pathItem.description),
    security: written.security ?? root.security,
    servers: [written, pathItem, root].map(({ servers }) => listOf(servers)).find((list) => list.length > 0),
    parameters: [...parameters.values()],
    requestBody: read(written.requestBody),
    responses: Object.fromEntries(responses),
  };
  return isSwagger ? upgradeOperation(operation, description) : operation;
}
