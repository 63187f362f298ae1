import { printable, printNote, stderrStyle } from "../../print/output.js";

export function warn(message: string): void {
  printNote(`${stderrStyle("yellow", "warning:")} ${printable(message)}`);
}
