import type { Checker } from "../../spec/checker.js";
import { stringsIn } from "../../template/structure.js";
import { isAuthored, leavesOf, type Placeholder, type Template } from "../../template/syntax.js";
import { callerCode, LOADER_VARIABLES, type Word } from "./code-positions.js";
import { branchesOf } from "./element.js";
import type { CommandSpec } from "./schema.js";

const callerValueIn = (template: Template = []): Placeholder | undefined =>
  leavesOf(template)
    .filter((leaf) => leaf.kind === "placeholder")
    .find(({ expression }) => !isAuthored(expression));

interface PlacedWord extends Word {
  here: Checker;
  value: Placeholder | undefined;
}

function wordOf(template: Template, here: Checker): PlacedWord {
  let text = "";
  for (const node of template) {
    const value = callerValueIn([node]);
    if (value) return { here, value, text, fromCaller: true };
    text += node.kind === "text" ? node.text : "{{}}";
  }
  return { here, value: undefined, text, fromCaller: false };
}

/** Command lines that between them hold every branch of every element. */
function linesOf(elements: readonly PlacedWord[][]): PlacedWord[][] {
  const length = elements.reduce((most, words) => Math.max(most, words.length), 0);
  return Array.from({ length }, (_, index) => elements.flatMap((words) => words[index] ?? words.slice(-1)));
}

/** Checks what a command and a stdio MCP source share. */
export function checkProgram(spec: Pick<CommandSpec, "run" | "cwd" | "env">, checker: Checker): void {
  checker.templates(spec, "cwd");
  for (const [name, text] of Object.entries(spec.env ?? {})) {
    const value = callerValueIn(checker.at("env", name).template(text));
    if (value && LOADER_VARIABLES.test(name)) {
      const message = `${value.source} in ${name} would let a caller choose the code that runs. Use a fixed value.`;
      checker.at("env", name).error("caller-chooses-program", message, value.range);
    }
  }
  const elements = [...stringsIn(spec.run, ["run"])].map(([path, text]) => {
    const here = checker.at(...path);
    const branches = branchesOf(here.template(text) ?? [{ kind: "text", text }]);
    return branches.map(({ template }) => wordOf(template, here));
  });
  const [program] = spec.run;
  if (typeof program !== "string" || program === "" || (spec.run.length === 1 && /^[\w.-]+ /.test(program))) {
    checker
      .at("run", 0)
      .error(
        "invalid-value",
        "The first element is the program alone. Write each word apart, as in [git, log].",
      );
    return;
  }
  const words = linesOf(elements).find(callerCode) ?? [];
  const code = callerCode(words);
  const { here, value } = words[code?.index ?? -1] ?? {};
  if (!code || !here || !value) return;
  if (code.interpreter === undefined) {
    const message = `${value.source} would let a caller choose the program. Name it here, or in @env.`;
    here.error("caller-chooses-program", message, value.range);
  } else {
    const message = `${code.interpreter} would run ${value.source} as code. Pass it through "env", and read the variable in the script.`;
    here.error("caller-writes-script", message, value.range);
  }
}

export function checkCommand(spec: CommandSpec, checker: Checker): void {
  checkProgram(spec, checker);
  checker.templates(spec, "stdin");
}
