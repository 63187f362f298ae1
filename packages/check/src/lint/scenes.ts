// Shows each action and source to its kind, and collects the doubts.
import { dirname, resolve } from "node:path";
import type { Doubt, Scene } from "@mcpgen/core/actions";
import { blockActionsIn, liesIn, type PlacedAction, type Spot, sourcesOf } from "@mcpgen/core/manifest";
import { argumentsOf } from "../published.js";
import { absencesIn, optionalIn, steers } from "./absences.js";
import type { Subject } from "./subject.js";

function sceneAt(spot: Spot, subject: Subject): Scene {
  const { file, path } = spot;
  const operation = subject.operationAt(spot);
  const schema = operation && argumentsOf(operation);
  const optional = schema ? optionalIn(schema) : [];
  const templates = subject
    .templatesOf(spot)
    .filter((use) => liesIn(use, spot))
    .map((use) => ({ ...use, key: String(use.path[path.length]) }));
  return {
    file,
    path,
    sources: subject.manifest.sources,
    source: subject.sourceAt(spot),
    templates,
    arguments: schema,
    optional,
    gaps: templates.flatMap((use) =>
      absencesIn(use, optional, subject).flatMap((absence) =>
        absence.failingHelper ? [] : { ...use, ...absence },
      ),
    ),
    isConditional: false,
    isBlock: false,
    steers: (input) => steers(input, spot, subject),
    variable: (name) => subject.variable(name),
    readText: (written) => subject.readText(resolve(dirname(file), written)),
  };
}

export function doubtsOf(subject: Subject): Doubt[] {
  const { manifest, kinds, operations } = subject;
  const ofAction = (placed: PlacedAction, isBlock: boolean): Doubt[] => {
    const { action, spec, work } = placed;
    const isConditional = work.if !== undefined || work.unless !== undefined;
    return [...kinds.ofAction(action).doubts(spec, { ...sceneAt(placed, subject), isConditional, isBlock })];
  };
  return [
    ...sourcesOf(manifest).flatMap((source) => [
      ...kinds.ofSource(source.type).doubts(source.spec, sceneAt(source, subject)),
    ]),
    ...subject.actions.flatMap((action) => ofAction(action, false)),
    ...operations.flatMap(blockActionsIn).flatMap((action) => ofAction(action, true)),
  ];
}
