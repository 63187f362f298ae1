import type { CallerSpec } from "@mcpgen/check/test";
import {
  type Fields,
  isFields,
  keepIntegers,
  mapValues,
  messageOf,
  own,
  parseJson,
  valueAt,
} from "@mcpgen/core/support";
import { UsageError } from "./exit.js";

function parseObject(flag: string, json: string, example: string): Fields {
  let value: unknown;
  try {
    value = parseJson(json);
  } catch (error) {
    throw new UsageError(`${flag} is not valid JSON (${messageOf(error)}). Write it like '${example}'.`);
  }
  if (!isFields(value)) throw new UsageError(`${flag} must be a JSON object, like '${example}'.`);
  return value;
}

export function parseCaller(text: string): CallerSpec {
  const example = '{"id": "u1", "scopes": ["read"], "claims": {"org": 7}}';
  const written = text.trimStart().startsWith("{") ? parseObject("--caller", text, example) : { id: text };
  const { id, scopes = [], claims = {}, ...others }: Fields = written;
  const hasScopes = Array.isArray(scopes) && scopes.every((scope) => typeof scope === "string");
  if (
    typeof id !== "string" ||
    id === "" ||
    !hasScopes ||
    !isFields(claims) ||
    Object.keys(others).length > 0
  )
    throw new UsageError(`--caller takes an id, or JSON like '${example}'.`);
  return { id, scopes, claims };
}

/** Reads `key=value` words over `--args`. Values stay text, which the server reads by each input's type. */
export function parseArguments(pairs: readonly string[], json = "{}"): Fields {
  const base = parseObject("--args", json, '{"name": "value"}');
  const given = new Map<string, string[]>();
  for (const pair of pairs) {
    const mark = pair.indexOf("=");
    if (mark < 1)
      throw new UsageError(
        `"${pair}" is not key=value. Write it like name=value, in quotes if it has spaces.`,
      );
    const key = pair.slice(0, mark);
    given.set(key, [...(given.get(key) ?? []), pair.slice(mark + 1)]);
  }
  return keepIntegers(base, {
    ...base,
    ...Object.fromEntries([...given].map(([key, values]) => [key, values.length > 1 ? values : values[0]])),
  });
}

/** Makes a list of one where an input is a list and its key was given once, as plain text. */
export function withLists(sent: Fields, inputSchema: Fields | undefined): Fields {
  const listed = mapValues(sent, (value, name) => {
    const types = [own(valueAt(inputSchema, ["properties", name]), "type")].flat();
    const wantsList = types.includes("array") && types.every((type) => type === "array" || type === "null");
    return wantsList && typeof value === "string" && !/^\s*(\[|null$|$)/.test(value) ? [value] : value;
  });
  return keepIntegers(sent, listed);
}
