import { within } from "../../spec/spot.js";
import { own, valueAt } from "../../support/values.js";
import { tryParseTemplate } from "../../template/parse.js";
import { stringsIn } from "../../template/structure.js";
import type { ActionLint, Doubt, Scene } from "../doubts.js";
import { type Input, joinedListFault, optionValueFault } from "./option-values.js";
import type { CommandSpec } from "./schema.js";
import { shellSyntaxAt } from "./shell-syntax.js";
import { valueAsCode } from "./value-as-code.js";
import { wordBreakIn } from "./word-breaks.js";

function inputAt(scene: Scene, name: string): Input | undefined {
  const property = valueAt(scene.arguments, ["properties", name]);
  if (property === undefined) return undefined;
  const isGiven = [scene.arguments?.required].flat().includes(name) || own(property, "default") !== undefined;
  return { types: [own(property, "type")].flat(), mayBeAbsent: !isGiven && !scene.steers(name) };
}

/** Of a command, or of an MCP source's program. */
export function* doubtsInArguments(run: CommandSpec["run"], scene: Scene): Generator<Doubt> {
  const elements = [...stringsIn(run)].map(([path, text]) => ({
    path,
    text,
    template: tryParseTemplate(text) ?? [],
  }));
  const words = elements.map(({ text }) => text);
  const inputOf = (name: string): Input | undefined => inputAt(scene, name);
  for (const [index, { path, template }] of elements.entries()) {
    const previous = elements[index - 1];
    if (!previous) continue;
    const isGrouped = previous.path[0] === path[0];
    // A value that opens a nested list, or follows one, is set apart from the option before it.
    const isApart = !isGrouped && (path.length > 1 || previous.path.length > 1);
    const pair = { option: previous.text, value: template, isGrouped, next: elements[index + 1]?.template };
    const message =
      shellSyntaxAt(words, index, (name) => scene.variable(name) !== undefined) ??
      wordBreakIn(template, previous.text) ??
      joinedListFault(template, inputOf) ??
      (isApart ? undefined : optionValueFault(pair, inputOf));
    if (message) yield { ...within(scene, "run", ...path), rule: "doubtful-command", message };
  }
}

export const actionLint: ActionLint<CommandSpec> = {
  *doubts(spec, scene) {
    const { run, okCodes = [0] } = spec;
    yield* valueAsCode(spec, scene);
    yield* doubtsInArguments(run, scene);
    if (okCodes.includes(0)) return;
    const message = `"okCodes" replaces [0], so a program that succeeds fails the call. Write [0, ${okCodes.join(", ")}].`;
    yield { ...within(scene, "okCodes"), rule: "doubtful-command", message };
  },
  plainWrite: () => undefined,
  neverRetried: () => undefined,
  neverFallsBack: () => undefined,
  shownKeys: [],
};
