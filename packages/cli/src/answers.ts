// Who answers a call's questions: the flags, or else the user at the terminal.
import { propertiesOf } from "@mcpgen/core/manifest";
import { Arguments } from "@mcpgen/core/serving";
import { type Fields, messageOf, nearest, quoteAll } from "@mcpgen/core/support";
import type { ElicitRequestParams, ElicitResult } from "@modelcontextprotocol/client";
import { parseArguments, withLists } from "./arguments.js";
import { askUser, isConfirmation } from "./ask-user.js";
import { printable, printNote } from "./print/output.js";

export interface AnswerFlags {
  yes?: boolean;
  /** Each is key=value. */
  answer?: string[];
  dryRun?: boolean;
}

function dismiss(note: string): ElicitResult {
  printNote(printable(note));
  return { action: "cancel" };
}

export class Answers {
  private readonly given: Fields;
  private readonly unused: Set<string>;

  constructor(private readonly flags: AnswerFlags) {
    this.given = parseArguments(flags.answer ?? []);
    this.unused = new Set(Object.keys(this.given));
  }

  async to(question: ElicitRequestParams): Promise<ElicitResult> {
    const { yes, answer, dryRun } = this.flags;
    let otherwise = "";
    if (isConfirmation(question)) {
      // A dry run does nothing that would need a yes.
      if (yes || dryRun) return { action: "accept", content: {} };
      otherwise = ", or add --yes";
    } else if (question.mode !== "url") {
      if (yes || answer) return this.fill(question.message, question.requestedSchema);
      const flags = Object.keys(question.requestedSchema.properties).map((name) => `--answer ${name}=…`);
      otherwise = `, or add ${flags.join(" ")}`;
    }
    if (process.stdin.isTTY && process.stderr.isTTY) return askUser(question, process.stdin, process.stderr);
    return dismiss(`"${question.message}" is a question for the user. Run this in a terminal${otherwise}.`);
  }

  warnOfUnused(): void {
    if (this.unused.size > 0)
      printNote(`Nothing asked for the --answer ${quoteAll([...this.unused], "and")}.`);
  }

  /** A call may ask several times, so each form gets the values that it asks for. */
  private fill(message: string, schema: Fields): ElicitResult {
    const names = Object.keys(propertiesOf(schema));
    const wanted = Object.entries(this.given).filter(([name]) => names.includes(name));
    for (const [name] of wanted) this.unused.delete(name);
    const open = names.filter((name) => !Object.hasOwn(this.given, name));
    for (const name of this.unused) {
      // Otherwise the call would go on with that value's default.
      const meant = nearest(name, open);
      if (meant && this.unused.delete(name))
        return dismiss(`"${message}" does not ask for "${name}". Did you mean "${meant}"?`);
    }
    try {
      const content = new Arguments(schema, "--answer").parse(withLists(Object.fromEntries(wanted), schema));
      return { action: "accept", content: content as ElicitResult["content"] };
    } catch (error) {
      return dismiss(`"${message}" is a question for the user. ${messageOf(error)}`);
    }
  }
}
