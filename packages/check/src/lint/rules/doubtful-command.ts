import type { CommandSpec } from "@mcpgen/core/actions/command/schema";
import { propertiesOf } from "@mcpgen/core/manifest/schemas";
import { own } from "@mcpgen/core/support/values";
import { tryParseTemplate } from "@mcpgen/core/template/parse";
import { stringsIn } from "@mcpgen/core/template/structure";
import { argumentsOf } from "../../published.js";
import { placedWorksOf, type Spot, within } from "../../works.js";
import { type Input, joinedListFault, optionValueFault } from "../command/option-values.js";
import { shellSyntaxAt } from "../command/shell-syntax.js";
import { wordBreakIn } from "../command/word-breaks.js";
import type { Finding, Rule } from "../rule.js";
import type { Subject } from "../subject.js";

/** An input of the operation that a spot lies in. */
function inputAt(spot: Spot, name: string, subject: Subject): Input | undefined {
  const operation = subject.operations.find(({ path }) => path.every((key, at) => spot.path[at] === key));
  const schema = operation && argumentsOf(operation);
  const property = schema && own(propertiesOf(schema), name);
  if (!schema || property === undefined) return undefined;
  const isSteered = subject
    .templatesOf(spot)
    .some(
      ({ path, mentions }) =>
        path.at(-3) === "steps" &&
        /^(if|unless)$/.test(String(path.at(-1))) &&
        mentions.some((mention) => mention.name === name),
    );
  const isGiven = [schema.required].flat().includes(name) || own(property, "default") !== undefined;
  return { types: [own(property, "type")].flat(), mayBeAbsent: !isGiven && !isSteered };
}

function* inArguments(spot: Spot, run: CommandSpec["run"], subject: Subject): Generator<Finding> {
  const elements = [...stringsIn(run)].map(([path, text]) => ({
    path,
    text,
    template: tryParseTemplate(text) ?? [],
  }));
  const words = elements.map(({ text }) => text);
  const inputOf = (name: string): Input | undefined => inputAt(spot, name, subject);
  for (const [index, { path, template }] of elements.entries()) {
    const previous = elements[index - 1];
    if (!previous) continue;
    const isGrouped = previous.path[0] === path[0];
    // A value that opens a nested list, or follows one, is set apart from the option before it.
    const isApart = !isGrouped && (path.length > 1 || previous.path.length > 1);
    const pair = { option: previous.text, value: template, isGrouped, next: elements[index + 1]?.template };
    const message =
      shellSyntaxAt(words, index, (name) => subject.variable(name) !== undefined) ??
      wordBreakIn(template, previous.text) ??
      joinedListFault(template, inputOf) ??
      (isApart ? undefined : optionValueFault(pair, inputOf));
    if (message) yield { ...within(spot, "run", ...path), message };
  }
}

export const doubtfulCommand: Rule = {
  id: "doubtful-command",
  summary: "A command that probably does not run as it reads.",
  *check(subject) {
    for (const source of subject.manifest.sources) {
      if (source.type !== "mcp" || !source.run) continue;
      yield* inArguments({ file: source.definedIn, path: ["sources", source.name] }, source.run, subject);
    }
    for (const placed of placedWorksOf(subject.manifest)) {
      const { run = [], okCodes = [0] } = placed.work.command ?? {};
      yield* inArguments(within(placed, "command"), run, subject);
      if (okCodes.includes(0)) continue;
      const message = `"okCodes" replaces [0], so a program that succeeds fails the call. Write [0, ${okCodes.join(", ")}].`;
      yield { ...within(placed, "command", "okCodes"), message };
    }
  },
};
