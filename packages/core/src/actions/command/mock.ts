import * as z from "zod";
import { type MockKind, type MockOf, RESULT_HINT, resultKey } from "../mock.js";

const matchKeys = {
  command: z.array(z.string()).min(1).describe("Mocks a command that starts with these words.").optional(),
};

const answerKeys = resultKey("With command, its output or { stdout, stderr, code }.");

export type CommandMock = MockOf<typeof matchKeys & typeof answerKeys>;

export const commandMock: MockKind = { matchKeys, answerKeys, answerHint: RESULT_HINT, check() {} };
