import { Failure, type Fields, messageOf, own } from "@mcpgen/core/support";
import type { Thrown } from "./messages.js";

/** `withFields` adds what an error of mcpgen's own tells a handler, such as its `kind`. */
export function describeError(error: unknown, withFields = false): Thrown {
  const stack = own(error, "stack");
  return {
    message: String(messageOf(error)),
    name: error instanceof Error ? String(error.name) : undefined,
    stack: typeof stack === "string" ? stack : undefined,
    isFailure: error instanceof Failure,
    fields: withFields && error instanceof Error ? ({ ...error } as Fields) : undefined,
  };
}

const CLASSES: Readonly<Record<string, ErrorConstructor>> = { TypeError, RangeError, SyntaxError };

export function reviveError({ message, name = "Error", stack, isFailure, fields }: Thrown): Error {
  const error = isFailure
    ? new Failure(message)
    : new ((own(CLASSES, name) as ErrorConstructor) ?? Error)(message);
  if (error.name !== name) error.name = name;
  error.stack = stack;
  return Object.assign(error, fields);
}
