// All packages' tests as one run. A process for each file would spend more time on loading libraries
// than most files do on their tests, so files share processes: see packages/testing/src/fresh-start.js.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import base from "./packages/testing/src/vitest.js";

/** A mocked module and a registered tracer last as long as the process, so such a file gets its own. */
const LASTING = /\bvi\.(mock|doMock)\(|from "@opentelemetry\//;

const namesIn = (folder, options) => readdirSync(join(import.meta.dirname, folder), options);
const files = namesIn("packages")
  .filter((name) => namesIn(`packages/${name}`).includes("test"))
  .map((name) => `packages/${name}/test`)
  .flatMap((folder) => namesIn(folder, { recursive: true }).map((path) => `${folder}/${path}`))
  .filter((path) => path.endsWith(".test.js"))
  .map((path) => path.replaceAll("\\", "/"));
const needsOwnProcess = (path) => LASTING.test(readFileSync(join(import.meta.dirname, path), "utf8"));

// In a project, it would override --maxWorkers.
const { maxWorkers, ...common } = base.test;
const project = (name, isolate) => ({
  test: { ...common, name, isolate, include: files.filter((path) => needsOwnProcess(path) === isolate) },
});

export default { test: { maxWorkers, projects: [project("alone", true), project("shared", false)] } };
