import { Failure } from "@mcpgen/core/support/failure";
import { type Fields, isFields, own } from "@mcpgen/core/support/values";
import { textOf } from "@mcpgen/core/template/text";
import type { MockKind } from "./kind.js";

const isWholeResult = (result: unknown): result is Fields =>
  isFields(result) &&
  Object.keys(result).length > 0 &&
  Object.keys(result).every((key) => ["stdout", "stderr", "code"].includes(key)) &&
  Number.isInteger(result.code ?? 0);

export const commandMocks: MockKind = {
  fit: ({ command }, { detail }) =>
    command?.every((word, index) => own(detail.argv, index) === word) ? command.length : undefined,

  answer({ unreachable, result }, { detail }) {
    if (unreachable) throw new Failure(`Could not start "${own(detail.argv, 0)}".`, "unavailable");
    const { stdout, stderr, code = 0 }: Fields = isWholeResult(result) ? result : { stdout: result };
    return { code: Number(code), stdout: Buffer.from(textOf(stdout)), stderr: Buffer.from(textOf(stderr)) };
  },

  describe: ({ detail }) => `command: ${JSON.stringify(detail.argv)}`,
};
