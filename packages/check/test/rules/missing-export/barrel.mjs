export * from "./common.cjs";
