// Validates each `yaml` block that no transcript runs, and parses each `json` block.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { check } from "mcpgen";
import { named } from "./pages.js";
import { scratchFolder } from "./sandbox.js";
import { blocksInTranscripts } from "./transcripts.js";

const { parse } = createRequire(resolve("packages/core/package.json"))("yaml");
const readYaml = (path) => parse(readFileSync(path, "utf8"));

/** A lone action goes into a tool that has an input for each of its placeholders. */
function manifestOf(body) {
  if (!/^(http|sql|command|file|handler|mcp|steps):/.test(body)) return named(body);
  const inputs = new Set([...body.matchAll(/\{\{(\w+)\}\}/g)].map(([, name]) => `${name}: string`));
  return named(
    `tools:\n  example:\n    input: { ${[...inputs].join(", ")} }\n${body.replace(/^(?=.)/gm, "    ")}`,
  );
}

async function manifestProblems(body) {
  const path = join(scratchFolder(), "manifest.yaml");
  writeFileSync(path, manifestOf(body));
  // An example may name a handler's module or a file that it does not show.
  return (await check(path)).filter(({ rule }) => rule !== "missing-file").map(({ message }) => message);
}

function workflowProblems(body) {
  const { inputs } = readYaml("action.yml");
  return Object.values(parse(body).jobs)
    .flatMap(({ steps }) => steps.filter(({ uses }) => uses?.includes("/mcpgen@")))
    .flatMap((step) => Object.keys(step.with ?? {}))
    .filter((name) => !(name in inputs))
    .map((name) => `action.yml has no input "${name}".`);
}

function hookProblems(body) {
  const known = readYaml(".pre-commit-hooks.yaml").map(({ id }) => id);
  return parse(body)
    .repos.flatMap(({ hooks }) => hooks.filter(({ id }) => !known.includes(id)))
    .map(({ id }) => `There is no hook "${id}".`);
}

function problemsOf(body) {
  if (/^jobs:/m.test(body)) return workflowProblems(body);
  return /^repos:/m.test(body) ? hookProblems(body) : manifestProblems(body);
}

export function* checkJson(pages) {
  for (const { language, place, body } of pages.flatMap(({ blocks }) => blocks)) {
    try {
      if (language === "json") JSON.parse(body);
    } catch (error) {
      yield `${place}: ${error.message}`;
    }
  }
}

export async function* checkManifests(pages) {
  const run = blocksInTranscripts(pages);
  for (const block of pages.flatMap(({ blocks }) => blocks)) {
    if (block.language !== "yaml" || run.has(block)) continue;
    for (const problem of await problemsOf(block.body)) yield `${block.place}: ${problem}`;
  }
}
