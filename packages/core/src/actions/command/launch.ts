// From templates and their values to a program's arguments, folder and environment.
import { resolve } from "node:path";
import { Failure } from "../../support/failure.js";
import { isAbsent, mapValues, withoutUndefined } from "../../support/values.js";
import { sentText } from "../../support/write-json.js";
import { refuseLoss } from "../../template/left-out.js";
import { parseTemplate } from "../../template/parse.js";
import { joinParts, renderEntry, type Scope } from "../../template/render.js";
import type { Render } from "../../template/structure.js";
import type { Site } from "../action.js";
import { compilePath } from "../file/path.js";
import type { Launch } from "../process/child.js";
import { type Argument, compileElement, loneBlock } from "./element.js";
import { refuseCode, refuseOptions } from "./guards.js";
import type { CommandSpec } from "./schema.js";

export function compileLaunch(
  spec: Pick<CommandSpec, "run" | "cwd" | "env">,
  { dir, choices }: Omit<Site, "runtime">,
): Render<Launch> {
  const groups = spec.run.map((element) => [element].flat().map(compileMember));
  const cwd = compilePath(spec.cwd ?? ".", "path");
  const env = mapValues(spec.env ?? {}, parseTemplate);
  return (scope) => {
    const [[program] = [], ...rest] = groups.map((group) => renderGroup(group, scope));
    const name = joinParts(program?.parts ?? []);
    if (!program || name === "")
      throw new Failure("The command names no program. Set the variable in its first element.");
    const args = rest.flat();
    refuseOptions(args, choices);
    refuseCode([program, ...args]);
    const variables = mapValues(env, (template) => {
      const value = renderEntry(template, scope);
      return isAbsent(value) ? undefined : sentText(value);
    });
    const launch = {
      // A relative program starts from the manifest, so that a caller's `cwd` cannot choose another.
      argv: [
        /[\\/]/.test(name) ? resolve(dir, name) : name,
        ...args.map(({ parts }) => joinParts(parts, ({ value }) => sentText(value))),
      ],
      cwd: resolve(dir, cwd(scope)),
      env: withoutUndefined(variables) as Launch["env"],
    };
    if ([...launch.argv, launch.cwd, ...Object.values(launch.env)].some((text) => text.includes("\0")))
      throw new Failure("A command's values cannot hold a zero byte. Send them without.");
    return launch;
  };
}

interface Member {
  text: string;
  render: Render<Argument[]>;
  /** It is a condition, which the author wrote to turn its whole group on and off. */
  isSwitch: boolean;
}

function compileMember(text: string): Member {
  const template = parseTemplate(text);
  const block = loneBlock(template)?.name;
  return { text, render: compileElement(template), isSwitch: block === "if" || block === "unless" };
}

/** All of a group's arguments, or none: an option must not lose its value and take the next argument instead. */
function renderGroup(group: readonly Member[], scope: Scope): Argument[] {
  const elements = group.map(({ render }) => render(scope));
  const lacking = group.filter((_, index) => elements[index]?.length === 0);
  if (!lacking[0]) return elements.flat();
  if (!lacking.some(({ isSwitch }) => isSwitch))
    refuseLoss(
      elements.flat().flatMap(({ parts }) => parts),
      lacking[0].text,
    );
  return [];
}
