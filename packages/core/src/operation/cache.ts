import type { Peer, Runtime } from "../call/call.js";
import { viewKey } from "../call/caller.js";
import { digest } from "../call/digest.js";
import { Shared } from "../store/store.js";
import { MEGABYTE } from "../support/units.js";
import { own } from "../support/values.js";
import { Flight } from "./flight.js";

const LONGEST_KEPT = 4 * MEGABYTE;

/** A reply, and whether the fallback gave it. */
export interface Answer<Reply> {
  reply: Reply;
  isFallback: boolean;
}

/** The `cache` policy of one operation. It holds finished replies, so secrets are already masked in them. */
export class ReplyCache {
  private readonly flights = new Map<string, Flight<Answer<unknown>>>();

  /** `version` names the operation and its definition, so that a changed one starts afresh in a shared store. */
  constructor(
    private readonly runtime: Runtime,
    private readonly version: string,
    private readonly lifeMs: number,
  ) {}

  /** `request` is everything but the caller that the reply depends on. */
  async through<Reply>(
    request: unknown,
    peer: Peer,
    run: (peer: Peer) => Promise<Answer<Reply>>,
  ): Promise<Answer<Reply>> {
    const key = `cache:${digest([this.version, request, viewKey(peer.caller)])}`;
    const store = await Shared.of(this.runtime).store();
    const keep = async (answer: Answer<Reply>): Promise<Answer<Reply>> => {
      const text = answer.isFallback || own(answer.reply, "isError") ? "" : JSON.stringify(answer.reply);
      if (text !== "" && text.length <= LONGEST_KEPT) await store.set(key, text, this.lifeMs);
      return answer;
    };
    // A subscription looks for changes, and leaves what it finds for the subscriber's next read.
    if (peer.watch) return keep(await run(peer));

    const running = this.flights.get(key) as Flight<Answer<Reply>> | undefined;
    if (running) {
      const answer = await running.follow(peer.signal);
      if (answer) peer.answeredBy?.("cache");
      return answer ?? run(peer);
    }
    const flight: Flight<Answer<Reply>> = new Flight(
      peer,
      async (shared) => {
        const kept = await store.get(key);
        if (kept === undefined) {
          const answer = await run(shared);
          return flight.hasAsked ? answer : keep(answer);
        }
        peer.answeredBy?.("cache");
        return { reply: JSON.parse(kept), isFallback: false };
      },
      () => this.flights.get(key) === flight && this.flights.delete(key),
    );
    this.flights.set(key, flight);
    return flight.lead(peer.signal);
  }
}
