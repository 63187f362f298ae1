import { READS_XML } from "../lone.js";
import { type Evaluation, Interpreter } from "./interpreter.js";
import type { Node } from "./parse.js";
import { XmlInterpreter } from "./xml-interpreter.js";

let plain: Interpreter | undefined;
let forXml: Interpreter | undefined;

export function evaluate(node: Node, value: unknown, run: Evaluation): unknown {
  if (run.scope?.data(READS_XML)) {
    forXml ??= new XmlInterpreter();
    return forXml.evaluate(node, value, run);
  }
  plain ??= new Interpreter();
  return plain.evaluate(node, value, run);
}
