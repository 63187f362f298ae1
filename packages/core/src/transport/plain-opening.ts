// The opening messages that need none of the SDK's checks. Whatever is in doubt is not plain, and the SDK judges it.
import { isId } from "../support/message-id.js";
import { type Fields, isFields } from "../support/values.js";

export interface Greeting {
  id: unknown;
  params: { protocolVersion: string; clientInfo: { name: string } };
}

/** The SDK agrees to each of these as it is asked. */
const REVISIONS: readonly unknown[] = ["2025-11-25", "2025-06-18", "2025-03-26", "2024-11-05"];

const isText = (value: unknown): boolean => typeof value === "string";

const FLAGS = ["listChanged", "applyDefaults"];

const hasOnly = (value: unknown, isFit: (item: unknown, key: string) => boolean): value is Fields =>
  isFields(value) && Object.entries(value).every(([key, item]) => key !== "__proto__" && isFit(item, key));

const isSetting = (value: unknown): boolean =>
  isText(value) ||
  typeof value === "boolean" ||
  (Array.isArray(value) ? value.every(isSetting) : hasOnly(value, isSetting));

/** The protocol's own capabilities are objects within objects, and two flags. */
const isCapability = (value: unknown, key: string): boolean =>
  FLAGS.includes(key) ? typeof value === "boolean" : hasOnly(value, isCapability);

const areCapabilities = (value: unknown): boolean =>
  hasOnly(value, (capability, key) =>
    key === "extensions" || key === "experimental"
      ? hasOnly(capability, (settings) => hasOnly(settings, isSetting))
      : isCapability(capability, key),
  );

const isClient = (value: unknown): boolean =>
  hasOnly(value, isText) && "name" in value && "version" in value && !("icons" in value);

/** A message of this method, which has no other keys than these. */
const isMessage = (value: unknown, method: string, ...keys: string[]): value is Fields =>
  hasOnly(value, (_, key) => ["jsonrpc", "method", ...keys].includes(key)) &&
  value.jsonrpc === "2.0" &&
  value.method === method;

export function isPlainGreeting(value: unknown): value is Greeting {
  if (!isMessage(value, "initialize", "id", "params")) return false;
  const { id, params } = value;
  return (
    isId(id) &&
    isFields(params) &&
    Object.keys(params).length === 3 &&
    REVISIONS.includes(params.protocolVersion) &&
    areCapabilities(params.capabilities) &&
    isClient(params.clientInfo)
  );
}

/** Some clients ask for progress on every request. */
const areBare = (params: unknown = {}): boolean =>
  hasOnly(
    params,
    (meta, key) => key === "_meta" && hasOnly(meta, (token, name) => name === "progressToken" && isId(token)),
  );

export const isPlainInitialized = (value: unknown): boolean =>
  isMessage(value, "notifications/initialized", "params") && areBare(value.params);

export const isPlainListing = (value: unknown): value is { id: unknown } =>
  isMessage(value, "tools/list", "id", "params") && isId(value.id) && areBare(value.params);
