import type { TestSpec } from "@mcpgen/core/manifest";
import { isFields, own, suggest } from "@mcpgen/core/support";
import type { ElicitRequestParams, ElicitResult } from "@modelcontextprotocol/client";
import type { Miss } from "./result.js";

/** One test's `answers`, standing in for the user. */
export class Answers {
  /** The names of the values that each question asked for. */
  private readonly questions: string[][] = [];

  constructor(private readonly given: TestSpec["answers"]) {}

  /** A call may ask several times, so each question gets the values that it asks for. */
  to(question: ElicitRequestParams): ElicitResult {
    const asked = Object.keys(own(own(question, "requestedSchema"), "properties") ?? {});
    this.questions.push(asked);
    if (this.given === "decline" || this.given === "cancel") return { action: this.given };
    const content = Object.fromEntries(this.values().filter(([name]) => asked.includes(name)));
    return { action: "accept", content: content as ElicitResult["content"] };
  }

  unused(): Miss[] {
    if (this.given !== undefined && this.questions.length === 0)
      return [
        { path: ["answers"], message: 'The call asked the user nothing. Fix that, or remove "answers".' },
      ];
    const asked = this.questions.flat();
    return this.values().flatMap(([name]) =>
      asked.includes(name)
        ? []
        : {
            path: ["answers", name],
            message: `Nothing asked for "${name}". ${suggest(name, asked, "Remove it.")}`,
          },
    );
  }

  private values(): [string, unknown][] {
    return Object.entries(isFields(this.given) ? this.given : {});
  }
}
