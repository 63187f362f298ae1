// The caller's own JMESPath, over a reply that is already masked.
import type { CallToolResult } from "@modelcontextprotocol/server";
import type { Call } from "../../call/call.js";
import { textBlock } from "../../operation/content.js";
import { Failure } from "../../support/failure.js";
import { NoRoom } from "../../support/heap.js";
import { parseJson } from "../../support/json.js";
import { isFields, messageOf } from "../../support/values.js";
import { plural, quoteAll, shorten } from "../../support/words.js";
import { FUNCTIONS } from "../../template/functions/index.js";
import { evaluate } from "../../template/jmespath/evaluate.js";
import { type Node, parse } from "../../template/jmespath/parse.js";
import { selectProblem } from "../../template/jmespath/problem.js";
import { Budget, nodesOf } from "./budget.js";

const LONGEST_SELECT = 1000;

/** Why a caller's expression may not run, if there is a reason. */
function problemWith(text: string): string | undefined {
  if (text.length > LONGEST_SELECT) return `It is over ${LONGEST_SELECT} characters. Write a shorter one.`;
  let nodes: Node[];
  try {
    nodes = nodesOf(parse(text));
  } catch {
    return "This is not valid JMESPath. Write it like items[?state == 'open'].{id: id}, with no dot or $ first, and numbers in `backticks`.";
  }
  const bound = nodes.flatMap((node) => (node.type === "Binding" ? node.variable : []));
  for (const node of nodes) {
    if (node.type === "Variable" && !bound.includes(node.name))
      return `There is no variable $${node.name}. It sees only the result, as @.`;
    // These bring libraries that no budget watches, and that a packed server may lack.
    if (node.type === "Function" && FUNCTIONS[node.name]?.load)
      return `${node.name}() is not offered here. Leave it out.`;
  }
  return selectProblem(text);
}

/** The data that a reply shows, and the blocks beside it. */
function dataIn({ content, structuredContent }: CallToolResult): { data: unknown; others: typeof content } {
  const [first, ...others] = content;
  try {
    if (first?.type === "text" && /^\s*[[{]/.test(first.text))
      return { data: parseJson(first.text, "The result"), others };
  } catch (error) {
    if (error instanceof NoRoom) throw error;
  }
  if (structuredContent === undefined) throw new Error("the result is not a JSON list or object.");
  return { data: structuredContent, others: content.filter(({ type }) => type !== "text") };
}

function shapeOf(data: unknown): string {
  if (isFields(data)) return `an object with ${quoteAll(Object.keys(data), "and") || "no keys"}`;
  if (!Array.isArray(data)) return `a ${typeof data}`;
  const list = `a list of ${plural(data.length, "item")}`;
  return isFields(data[0]) ? `${list}, the first ${shapeOf(data[0])}` : list;
}

/** What a mistyped key gives. */
function isBlank(value: unknown): boolean {
  return value === null || (typeof value === "object" && Object.values(value as object).every(isBlank));
}

/** Throws a Failure for an expression that cannot run. `canRepeat` says that the call changes nothing. */
export function compileCallerSelect(
  text: string,
  canRepeat: boolean,
): (reply: CallToolResult, call: Call) => CallToolResult {
  const problem = problemWith(text);
  if (problem)
    throw new Failure(`The tool was not called, since "select" is wrong. ${problem}`, "invalid-input");
  const expression = parse(text);
  return (reply, { runtime, notices }) => {
    if (reply.isError) return reply;
    let shape = "";
    try {
      const { data: shown, others } = dataIn(reply);
      // Parsing undoes escapes, which may spell a secret that the text did not.
      const data = runtime.secrets.maskData(shown);
      shape = ` The whole result is ${shorten(shapeOf(data), LONGEST_SELECT)}.`;
      const value = evaluate(expression, data, {
        variables: {},
        metText() {},
        rounded() {
          throw new Error("to_number() would change the last digits of an integer beyond 2^53.");
        },
        visited: new Budget(expression, data).spend,
      });
      if (isBlank(value) && !canRepeat) throw new Error("it finds nothing.");
      if (isBlank(value)) notices.push(`"select" found nothing.${shape}`);
      const { structuredContent: _, ...rest } = reply;
      return { ...rest, content: [textBlock(JSON.stringify(value)), ...others] };
    } catch (error) {
      const reason = shorten(messageOf(error), LONGEST_SELECT).replace(/\.?$/, ".");
      if (canRepeat && shape) throw new Failure(`"select" failed: ${reason}${shape}`);
      // Neither a result that cannot be had again is lost, nor one that no expression would fit.
      notices.push(`This is the whole result, since "select" failed: ${reason}`);
      return reply;
    }
  };
}
