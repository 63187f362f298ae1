// The `initialize` that needs none of the SDK's checks. Whatever is in doubt is not plain, and the SDK judges it.
import type { JSONRPCNotification, JSONRPCRequest } from "@modelcontextprotocol/server";
import { type Fields, isFields } from "../support/values.js";
import { isId, isText } from "./plain.js";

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

/** Whether the value is an `initialize` request with nothing unusual in it. */
export function isPlainGreeting(value: unknown): value is JSONRPCRequest {
  if (!isFields(value) || value.method !== "initialize" || Object.keys(value).length !== 4) return false;
  const { jsonrpc, id, params } = value;
  return (
    jsonrpc === "2.0" &&
    isId(id) &&
    isFields(params) &&
    Object.keys(params).length === 3 &&
    isText(params.protocolVersion) &&
    areCapabilities(params.capabilities) &&
    isClient(params.clientInfo)
  );
}

/** Whether the value is the bare notification that follows `initialize`. */
export const isPlainInitialized = (value: unknown): value is JSONRPCNotification =>
  isFields(value) &&
  value.jsonrpc === "2.0" &&
  value.method === "notifications/initialized" &&
  Object.keys(value).length === 2;
