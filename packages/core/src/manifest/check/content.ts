import { blockAction } from "../../actions/file/block.js";
import type { Checker } from "../../spec/checker.js";
import type { Fields } from "../../support/values.js";
import type { BlockSpec } from "../schema/content.js";

export function checkBlock(block: BlockSpec, checker: Checker): void {
  const { type, file, ...rest }: Fields = block;
  checker.templates(rest, ...Object.keys(rest));
  if (block.type === "resource_link") return;
  if (block.file !== undefined) {
    const { action, spec } = blockAction(block.file);
    action.check(spec, checker.at("file"));
  }
  if (block.type === "resource") {
    const inline = checker.at("resource").oneOf(block.resource, ["text", "blob"]);
    if (inline && file !== undefined)
      checker.at("file").keyError("conflicting-keys", `"file" cannot stand beside "${inline}". Keep one.`);
    if (!inline && file === undefined && !checker.damaged) {
      checker.at("resource").missing('The resource needs "text" or "blob", or "file" beside it. Add one.');
    }
    return;
  }
  const inline = type === "text" ? "text" : "data";
  const given = checker.oneOf<string>(block, [inline, "file"]);
  if (given === undefined) checker.missing(`A block of type "${type}" needs "${inline}" or "file". Add one.`);
  if (given === "data" && rest.mimeType === undefined)
    checker.missing('"data" needs a "mimeType" beside it, such as image/png.');
}
