// On protocol 2026-07-28 a question to the client ends the round, and the client calls again with the answer.
// What earlier rounds learnt travels with the client, signed, so that the server keeps nothing.
import { randomBytes, randomUUID } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import {
  createRequestStateCodec,
  type InputRequest,
  type InputRequiredResult,
  inputRequired,
  isSpecType,
  ProtocolError,
  ProtocolErrorCode,
} from "@modelcontextprotocol/server";
import type { Stamp } from "../call/call.js";
import { digest } from "../call/digest.js";
import { ANSWER_SECONDS } from "../operation/questions.js";
import { Failure, Interruption } from "../support/failure.js";
import { type Fields, lazy, own } from "../support/values.js";

interface State {
  /** A digest of the caller, the operation and its arguments, so that answers fit no other call. */
  subject: string;
  stamp: Stamp;
  answers: Fields;
  /** The keys that the last round asked for. */
  asked: string[];
}

export type StateCodec = ReturnType<typeof createRequestStateCodec<State>>;

export class RoundEnded extends Interruption {}

export const ANSWER_CHECKS = {
  "elicitation/create": "ElicitResult",
  "sampling/createMessage": "CreateMessageResultWithTools",
  "roots/list": "ListRootsResult",
} as const;

export const newStamp = (): Stamp => ({ now: new Date().toISOString(), uuid: randomUUID() });

/** The first key signs, and all verify. */
export function stateCodec(first: string | Uint8Array = randomBytes(32), ...older: string[]): StateCodec {
  const codecOf = (key: string | Uint8Array): StateCodec =>
    createRequestStateCodec<State>({ key, ttlSeconds: ANSWER_SECONDS });
  const current = codecOf(first);
  const all = [current, ...older.map(codecOf)];
  return {
    mint: (state) => current.mint(state),
    verify: (sealed, context) => Promise.any(all.map((codec) => codec.verify(sealed, context))),
  };
}

/** One round of one call. */
export class Round {
  readonly stamp = lazy(() => this.resumed?.stamp ?? newStamp());
  /** Names the state that this round took up, if any. */
  resumedFrom: string | undefined;
  private resumed: State | undefined;
  private readonly pending = new Map<string, InputRequest>();
  private readonly timesAsked = new Map<string, number>();

  /** `subject` is whatever identifies the call: who makes it, to what, with which arguments. */
  constructor(
    private readonly codec: () => StateCodec,
    private readonly subject: unknown,
  ) {}

  /** Takes up the state and the answers that a client sent back. */
  async resume(sealed: unknown, responses: Fields = {}): Promise<void> {
    const state = await this.codec()
      .verify(String(sealed), undefined as never)
      .catch(() => undefined);
    if (state?.subject !== digest(this.subject)) {
      throw new ProtocolError(ProtocolErrorCode.InvalidParams, "Invalid or expired requestState", {
        reason: "invalid_request_state",
      });
    }
    // By content, since base64 can spell one signature in several ways.
    this.resumedFrom = digest(state);
    const fresh = Object.entries(responses).filter(([key]) => state.asked.includes(key));
    this.resumed = { ...state, answers: { ...state.answers, ...Object.fromEntries(fresh) } };
  }

  /** The answer from an earlier round, if there is one. Otherwise this round ends. */
  async ask(
    request: InputRequest,
    name = `${request.method.split("/")[0]}-${digest(request).slice(0, 12)}`,
  ): Promise<unknown> {
    const times = (this.timesAsked.get(name) ?? 0) + 1;
    this.timesAsked.set(name, times);
    const key = times === 1 ? name : `${name}-${times}`;
    const answer = own(this.resumed?.answers, key);
    if (answer !== undefined) {
      if (isSpecType[ANSWER_CHECKS[request.method]](answer)) return answer;
      throw new Failure(
        `The client's answer to "${key}" is not a valid result of ${request.method}.`,
        "invalid-input",
      );
    }
    this.pending.set(key, request);
    // Questions that are asked together go out together.
    await setImmediate();
    throw new RoundEnded();
  }

  async end(): Promise<InputRequiredResult> {
    const requestState = await this.codec().mint({
      subject: digest(this.subject),
      stamp: this.stamp(),
      answers: this.resumed?.answers ?? {},
      asked: [...this.pending.keys()],
    });
    return inputRequired({ inputRequests: Object.fromEntries(this.pending), requestState });
  }
}
