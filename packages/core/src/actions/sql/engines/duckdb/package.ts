import type { Package } from "../../../facts.js";

export const DRIVER_PACKAGE = {
  name: "@duckdb/node-api",
  nativeFor: "DuckDB",
  optionalVersion: "1.5.6-r.1",
} satisfies Package;
