import {
  ACTION_KEYS,
  isTool,
  type Manifest,
  operationsOf,
  type PlacedOperation,
  policiesOf,
} from "@mcpgen/core/manifest";
import { mapValues, own, quoteAll } from "@mcpgen/core/support";
import { argumentsOf } from "../published.js";
import { type Change, GRADES, type Graded, isSame, wording } from "./change.js";
import { harmChanges } from "./harm.js";
import { policyChanges } from "./policies.js";
import { isMoved, resourceChanges, shadowings } from "./resource.js";
import { gradeSchemas } from "./schema/grade.js";
import { serverChanges } from "./server.js";
import { skillChanges } from "./skills.js";
import { taskChanges } from "./task.js";
import { annotationChanges, formatChanges, outputChanges, shapeChanges } from "./tool.js";

/** Keys that say how an operation does its work, which clients cannot see. */
const WORK_KEYS = [
  ...ACTION_KEYS,
  "select",
  "returns",
  "content",
  "list",
  "poll",
  "fallback",
  "timeout",
  "retry",
  "maxOutput",
];

interface Version {
  operation: PlacedOperation;
  manifest: Manifest;
}

function workChanges({ spec: before, kind }: PlacedOperation, { spec: after }: PlacedOperation): Graded[] {
  const differs = (key: string): boolean => !isSame(own(before, key), own(after, key));
  const spoken = kind === "prompt" ? ["body", "messages", "returns"] : [];
  const completions = [before, after].map(({ input = {} }) =>
    Object.values(
      mapValues(input, ({ complete }) => (Array.isArray(complete) ? undefined : complete)),
    ).filter(Boolean),
  );
  const keys = [...WORK_KEYS, "icons", "meta", "view"].filter((key) => differs(key) && !spoken.includes(key));
  if (!isSame(completions[0], completions[1])) keys.push("complete");
  return [
    ...spoken.flatMap((key) => wording(`"${key}"`, own(before, key), own(after, key))),
    ...(keys.length > 0
      ? [{ grade: "safe", message: `Its workings changed: ${quoteAll(keys, "and")}.` } as const]
      : []),
  ];
}

function kindChanges(old: Version, now: Version): Graded[] {
  const [before, after] = [old.operation, now.operation];
  if (isTool(before) && isTool(after)) {
    return [
      ...outputChanges(before.spec, after.spec),
      ...taskChanges(before.spec, after.spec),
      ...formatChanges([before.spec, old.manifest], [after.spec, now.manifest]),
      ...annotationChanges([before.spec, old.manifest], [after.spec, now.manifest]),
    ];
  }
  if (!("uri" in before.spec && "uri" in after.spec)) return [];
  return [
    ...resourceChanges(before.spec, after.spec),
    ...shapeChanges(before.spec.returns, after.spec.returns),
  ];
}

function operationChanges(old: Version, now: Version): Graded[] {
  const [before, after] = [old.operation, now.operation];
  // A new URI says all there is to say about its variables.
  const moved = "uri" in before.spec && "uri" in after.spec && isMoved(before.spec, after.spec);
  return [
    ...(["title", "description"] as const).flatMap((key) =>
      wording(`The ${key}`, before.spec[key], after.spec[key]),
    ),
    ...(moved ? [] : gradeSchemas(argumentsOf(before), argumentsOf(after), "input")),
    ...kindChanges(old, now),
    ...policyChanges(policiesOf(before.spec, old.manifest), policiesOf(after.spec, now.manifest)),
    ...harmChanges([before, old.manifest], [after, now.manifest]),
    ...workChanges(before, after),
  ];
}

/** What stays the same when an operation only gets another name. */
function identityOf({ kind, spec: { name: _, definedIn: __, ...spec } }: PlacedOperation): string {
  return `${kind} ${own(spec, "uri") ?? spec.description ?? JSON.stringify(spec)}`;
}

/** Grades every change from one version of a manifest to the next, the breaking ones first. */
export function diffManifests(before: Manifest, after: Manifest): Change[] {
  const [oldOperations, newOperations] = [before, after].map(
    (manifest) => new Map(operationsOf(manifest).map((operation) => [operation.label, operation])),
  ) as [Map<string, PlacedOperation>, Map<string, PlacedOperation>];
  const added = new Set([...newOperations.values()].filter(({ label }) => !oldOperations.has(label)));
  const byIdentity = new Map([...added].map((operation) => [identityOf(operation), operation]));
  const changes = [...oldOperations.values()].flatMap((old): Change[] => {
    const about = (graded: Graded[]): Change[] =>
      graded.map(({ grade, ...rest }) => ({ grade, subject: old.label, ...rest }));
    const kept = newOperations.get(old.label);
    const renamed = kept ? undefined : byIdentity.get(identityOf(old));
    const now = kept ?? (renamed && added.delete(renamed) ? renamed : undefined);
    if (now === undefined) return about([{ grade: "breaking", message: "It was removed." }]);
    const renaming: Graded[] = kept
      ? []
      : [{ grade: "breaking", message: `It was renamed to "${now.spec.name}".` }];
    return about([
      ...renaming,
      ...operationChanges({ operation: old, manifest: before }, { operation: now, manifest: after }),
    ]);
  });
  return [
    ...serverChanges(before, after).map(
      ({ grade, ...rest }): Change => ({ grade, subject: "server", ...rest }),
    ),
    ...changes,
    ...shadowings(before, after),
    ...skillChanges(before, after),
    ...[...added].map(({ label }): Change => ({ grade: "safe", subject: label, message: "It was added." })),
  ].sort((a, b) => GRADES.indexOf(a.grade) - GRADES.indexOf(b.grade));
}
