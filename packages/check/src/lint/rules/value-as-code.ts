import type { Rule } from "../rule.js";

export const valueAsCode: Rule = {
  id: "value-as-code",
  summary: "A command that hands a caller's text to a program that runs it.",
  check: (subject) =>
    subject.doubts("value-as-code").filter((doubt) => subject.isSound || subject.operationAt(doubt)),
};
