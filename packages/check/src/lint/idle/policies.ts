// Policies that no part of their operation, or as defaults no operation, is subject to.
import { type HttpSpec, methodOf } from "@mcpgen/core/actions/http/schema";
import { isReadOnly } from "@mcpgen/core/flow/check";
import { actionsOf, hasAction, type Work } from "@mcpgen/core/flow/schema";
import type { Manifest } from "@mcpgen/core/manifest/manifest";
import { policiesOf } from "@mcpgen/core/manifest/policies";
import { own } from "@mcpgen/core/support/values";
import { type PlacedOperation, placedWorksIn } from "../../works.js";
import type { Finding } from "../rule.js";
import type { Subject } from "../subject.js";
import { idle } from "./idle.js";

const REPEATED_METHODS = ["GET", "HEAD", "OPTIONS", "QUERY", "PUT", "DELETE"];

function isRepeated(http: HttpSpec): boolean {
  const method = methodOf(http).toUpperCase();
  return http.idempotencyKey !== undefined || method.includes("{{") || REPEATED_METHODS.includes(method);
}

/** A handler's requests are repeated only when they go through a source. */
function mayRetry(work: Work, { sources }: Manifest): boolean {
  if (work.http) return isRepeated(work.http);
  if (work.handler) return sources.some(({ type }) => type !== "files");
  return actionsOf(work).some(({ key }) => key !== "command" && key !== "file");
}

const withSteps = (work: Work): Work[] => [work, ...(work.steps ?? []).flatMap(withSteps)];

/** Everything that runs under an operation's timeout and retries. */
function worksOf(operation: PlacedOperation, { defaults, sources }: Manifest): Work[] {
  const { spec } = operation;
  const inherited = !spec.fallback && hasAction(spec) && isReadOnly(spec, sources) && defaults.fallback;
  return [
    ...placedWorksIn(operation, spec).map(({ work }) => work),
    ...(inherited ? withSteps(inherited) : []),
  ];
}

const acts = (work: Work): boolean => actionsOf(work).length > 0;

/** Whether a reply's blocks read files, which takes time as an action does. */
function readsFiles({ spec }: PlacedOperation): boolean {
  const messages = "messages" in spec ? (spec.messages ?? []) : [];
  const blocks = [own(spec, "content") ?? [], messages.map(({ content }) => content)].flat();
  return blocks.some((block) => own(block, "file") !== undefined);
}

function idleRetry(operation: PlacedOperation, works: readonly Work[]): Finding {
  const http = works.find((work) => work.http)?.http;
  if (http) {
    const reason = `for a ${methodOf(http).toUpperCase()}, which is never repeated`;
    return idle(operation, ["retry"], reason, 'Add an "idempotencyKey" if the API takes one, or remove it.');
  }
  return idle(operation, ["retry"], "here, since only http, sql and mcp requests are repeated");
}

function* inOperation(operation: PlacedOperation, manifest: Manifest): Generator<Finding> {
  const { spec } = operation;
  const works = worksOf(operation, manifest);
  if (spec.retry && !works.some((work) => mayRetry(work, manifest))) yield idleRetry(operation, works);
  if (!readsFiles(operation)) {
    if (spec.timeout && !works.some(acts)) yield idle(operation, ["timeout"], "without an action");
    if (spec.concurrency && !withSteps(spec).some(acts))
      yield idle(operation, ["concurrency"], "without an action");
    if (spec.fallback?.timeout && !withSteps(spec.fallback).some(acts))
      yield idle(operation, ["fallback", "timeout"], "without an action");
  }
  const actions = withSteps(spec).filter(acts);
  const mayTimeOut = spec.timeout ?? manifest.defaults.timeout;
  if (spec.fallback && actions.length === 0) yield idle(operation, ["fallback"], "without an action");
  else if (spec.fallback && !mayTimeOut && actions.every(({ file }) => file && file.search === undefined)) {
    const fix = 'It runs only after a timeout. To go on without a file, use a step with "onError: skip".';
    yield idle(operation, ["fallback"], "when a file is missing or unreadable", fix);
  }
  if (own(spec, "poll") === undefined) return;
  const { ask, confirm } = policiesOf(spec, manifest);
  if (ask || confirm)
    yield idle(operation, ["poll"], `with "${ask ? "ask" : "confirm"}", since a subscription cannot ask`);
}

function* inDefaults({ manifest, operations, tools }: Subject): Generator<Finding> {
  const { defaults, sources } = manifest;
  const spot = { file: manifest.file, path: ["defaults"] };
  const readers = operations.filter(({ spec }) => isReadOnly(spec, sources));
  const works = operations.flatMap((operation) => worksOf(operation, manifest));
  const onlyReaders = "here, since only read-only operations inherit it";
  const move = "Move it to the operations that need it.";
  if (defaults.retry && !works.some((work) => mayRetry(work, manifest)))
    yield idle(spot, ["retry"], "here, since no operation makes a request that is repeated");
  if (defaults.cache && readers.length === 0) yield idle(spot, ["cache"], onlyReaders, move);
  if (defaults.fallback && !readers.some(({ spec }) => hasAction(spec)))
    yield idle(spot, ["fallback"], onlyReaders, move);
  if (defaults.maxOutput && tools.length === 0) yield idle(spot, ["maxOutput"], "without tools");
}

export function* idlePolicies(subject: Subject): Generator<Finding> {
  for (const operation of subject.operations) yield* inOperation(operation, subject.manifest);
  if (subject.isSound && subject.operations.length > 0) yield* inDefaults(subject);
}
