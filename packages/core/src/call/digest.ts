import { createHash } from "node:crypto";
import { canonicalJson } from "../support/json.js";

/** A short name for a value, the same on every replica. */
export const digest = (value: unknown): string =>
  createHash("sha256").update(canonicalJson(value)).digest("base64url");
