// The requests that need none of the SDK's checks. Whatever is in doubt is not plain, and the SDK judges it.
import {
  CLIENT_CAPABILITIES_META_KEY,
  CLIENT_INFO_META_KEY,
  isSpecType,
  type JSONRPCRequest,
  LOG_LEVEL_META_KEY,
  PROTOCOL_VERSION_META_KEY,
  RELATED_TASK_META_KEY,
} from "@modelcontextprotocol/server";
import { isId } from "../support/message-id.js";
import { type Fields, isFields } from "../support/values.js";
import { FIRST_STATELESS_REVISION } from "./peer.js";

/** "modern" is protocol 2026-07-28, and "legacy" any that begins with `initialize`. */
export type Era = "modern" | "legacy";

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === "string";

const isMeta: Check = (meta) =>
  isFields(meta) &&
  (meta.progressToken === undefined || isId(meta.progressToken)) &&
  meta[RELATED_TASK_META_KEY] === undefined &&
  !Object.hasOwn(meta, "__proto__");

/** The params that each method may have. */
const PARAMS = new Map<unknown, ReadonlyMap<string, Check>>([
  ["tools/call", new Map(Object.entries({ name: isText, arguments: isFields, _meta: isMeta }))],
  ["tools/list", new Map(Object.entries({ _meta: isMeta }))],
]);

/** Whether the value is a request to a hot method, with nothing unusual in it. Its envelope is for `plainEraOf`. */
export function isPlainRequest(value: unknown): value is JSONRPCRequest {
  if (!isFields(value) || value.jsonrpc !== "2.0" || !isId(value.id)) return false;
  const checks = PARAMS.get(value.method);
  const { params = {} } = value;
  if (!checks || !isFields(params) || Object.keys(value).length !== ("params" in value ? 4 : 3)) return false;
  for (const key in params) if (!checks.get(key)?.(params[key])) return false;
  return true;
}

/** The era that a plain request belongs to. Undefined when its envelope, the client's account of itself, is in doubt. */
export function plainEraOf({ params }: JSONRPCRequest): Era | undefined {
  const meta: Fields = params?._meta ?? {};
  const [version, client, level] = [
    meta[PROTOCOL_VERSION_META_KEY],
    meta[CLIENT_INFO_META_KEY],
    meta[LOG_LEVEL_META_KEY],
  ];
  if (version === undefined) return "legacy";
  const isValid =
    version === FIRST_STATELESS_REVISION &&
    isSpecType.ClientCapabilities(meta[CLIENT_CAPABILITIES_META_KEY]) &&
    (client === undefined || isSpecType.Implementation(client)) &&
    (level === undefined || isSpecType.LoggingLevel(level));
  return isValid ? "modern" : undefined;
}
