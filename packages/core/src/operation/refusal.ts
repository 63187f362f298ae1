import { Failure } from "../support/failure.js";

/** A policy stopped a call before anything ran. */
export class Refusal extends Failure {
  constructor(
    message: string,
    readonly outcome: "declined" | "limited",
  ) {
    super(message);
  }
}
