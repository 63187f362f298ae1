// From templates and their values to a program's arguments, folder and environment.
import { resolve } from "node:path";
import { Failure } from "../../support/failure.js";
import { isAbsent, mapValues, withoutUndefined } from "../../support/values.js";
import { show } from "../../support/words.js";
import { parseTemplate } from "../../template/parse.js";
import {
  chosenBranch,
  joinParts,
  type Part,
  renderEntry,
  renderParts,
  type Scope,
  type Value,
} from "../../template/render.js";
import type { Render } from "../../template/structure.js";
import { isAuthored, type Template } from "../../template/syntax.js";
import { textOf } from "../../template/text.js";
import type { Site } from "../action.js";
import { compilePath } from "../file/path.js";
import type { Launch } from "../process/child.js";
import type { CommandSpec } from "./schema.js";

type Argument = readonly Part[];

const isCallers = (part: Part): part is Value =>
  typeof part !== "string" && !isAuthored(part.placeholder.expression);

export function compileLaunch(
  spec: Pick<CommandSpec, "run" | "cwd" | "env">,
  { dir, choices }: Omit<Site, "runtime">,
): Render<Launch> {
  const groups = spec.run.map((element) => [element].flat().map(parseTemplate));
  const cwd = compilePath(spec.cwd ?? ".", "path");
  const env = mapValues(spec.env ?? {}, parseTemplate);
  return (scope) => {
    const [[program] = [], ...rest] = groups.map((group) => renderGroup(group, scope));
    const name = joinParts(program ?? []);
    if (name === "")
      throw new Failure("The command names no program. Set the variable in its first element.");
    let takesOptions = true;
    const args = rest.flat().map((argument) => {
      const text = joinParts(argument);
      if (takesOptions && text.startsWith("-")) {
        refuseOption(argument, choices);
        refuseBareOption(argument, text);
      }
      if (text === "--" && !argument.some(isCallers)) takesOptions = false;
      return text;
    });
    const variables = mapValues(env, (template) => {
      const value = renderEntry(template, scope);
      return isAbsent(value) ? undefined : textOf(value);
    });
    const launch = {
      // A relative program starts from the manifest, so that a caller's `cwd` cannot choose another.
      argv: [/[\\/]/.test(name) ? resolve(dir, name) : name, ...args],
      cwd: resolve(dir, cwd(scope)),
      env: withoutUndefined(variables) as Launch["env"],
    };
    if ([...launch.argv, launch.cwd, ...Object.values(launch.env)].some((text) => text.includes("\0")))
      throw new Failure("A command's values cannot hold a zero byte. Send them without.");
    return launch;
  };
}

/** All of a group's arguments, or none: an option must not lose its value and take the next argument instead. */
function renderGroup(group: readonly Template[], scope: Scope): Argument[] {
  const elements = group.map((template) => renderElement(template, scope));
  return elements.some((element) => element.length === 0) ? [] : elements.flat();
}

function renderElement(template: Template, scope: Scope): Argument[] {
  const branch = chosenBranch(template, scope);
  if (branch === undefined) return [];
  const parts = renderParts(branch, scope);
  if (parts.some((part) => typeof part !== "string" && isAbsent(part.value))) return [];
  const [only] = parts;
  if (parts.length !== 1 || typeof only !== "object" || !Array.isArray(only.value)) return [parts];
  return only.value.filter((item) => !isAbsent(item)).map((value) => [{ ...only, value }]);
}

/** The author must have begun the option's name. After bare dashes, a caller's text would choose it. */
function refuseOption(argument: Argument, choices: Site["choices"]): void {
  const isVouchedFor = ({ value, placeholder: { expression } }: Value): boolean =>
    typeof value === "number" ||
    (expression.kind === "reference" &&
      !expression.data &&
      (choices?.(expression.names[0] ?? "").includes(value) ?? false));
  const index = argument.findIndex((part) => isCallers(part) && !isVouchedFor(part));
  const part = argument[index];
  if (typeof part !== "object" || /[^-]/.test(joinParts(argument.slice(0, index)))) return;
  throw new Failure(
    `${part.placeholder.source} cannot be ${show(part.value)}: the program would read the argument as an option. Send a value that does not start with "-".`,
  );
}

/** `-e{{text}}` with an empty text is `-e`, whose value is then the next argument, even a `--`. */
function refuseBareOption(argument: Argument, text: string): void {
  const last = argument.at(-1);
  if (last === undefined || !isCallers(last) || textOf(last.value) !== "" || !/^-[A-Za-z]+$/.test(text))
    return;
  throw new Failure(
    `${last.placeholder.source} cannot be empty: ${text} would take the next argument as its value. Send some text, or leave it out.`,
  );
}
