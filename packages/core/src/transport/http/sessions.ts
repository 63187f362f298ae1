import { randomUUID } from "node:crypto";
import { ownerKey } from "../../call/caller.js";
import { milliseconds } from "../../support/units.js";
import type { Channel } from "./channel.js";
import { Rejection, unavailable } from "./rejection.js";
import { MOST_HELD, type Visit } from "./visit.js";

const IDLE_MS = milliseconds("30m");
const SESSION_NOT_FOUND = -32_001;

export interface Session {
  id: string;
  owner: string;
  channel: Channel;
  /** How many of its exchanges are open. With none it is idle. */
  open: number;
  expiry?: NodeJS.Timeout;
}

/** The sessions of clients older than 2026-07-28, the least recently used first. */
export class Sessions {
  private readonly byId = new Map<string, Session>();

  all(): Session[] {
    return [...this.byId.values()];
  }

  /** Makes room by ending the longest idle session: the caller's own, when it has its fill. */
  start(channel: Channel, visit: Visit): Session {
    const owner = ownerKey(visit.caller);
    const all = this.all();
    const own = owner === "" ? [] : all.filter((session) => session.owner === owner);
    const full = own.length >= MOST_HELD.byOneCaller ? own : all.length >= MOST_HELD.inAll ? all : undefined;
    const idle = full?.find(({ open }) => open === 0);
    if (idle) this.end(idle);
    else if (full) throw unavailable("There are too many sessions in use. Close one, or try again later.");
    const session = { id: randomUUID(), owner, channel, open: 0 };
    visit.exchange.extraHeaders["mcp-session-id"] = session.id;
    return this.use(session, visit);
  }

  /** Another caller's session looks like none at all. */
  resume(id: string, visit: Visit): Session {
    const session = this.byId.get(id);
    if (session?.owner === ownerKey(visit.caller)) return this.use(session, visit);
    throw new Rejection(
      404,
      "Session not found. It has ended, or another replica holds it. Initialize again.",
      {
        code: SESSION_NOT_FOUND,
      },
    );
  }

  end(session: Session): void {
    this.byId.delete(session.id);
    clearTimeout(session.expiry);
    void session.channel.close();
  }

  private use(session: Session, { exchange }: Visit): Session {
    this.byId.delete(session.id);
    this.byId.set(session.id, session);
    clearTimeout(session.expiry);
    session.open += 1;
    exchange.onEnd(() => {
      session.open -= 1;
      if (session.open === 0 && this.byId.has(session.id))
        session.expiry = setTimeout(() => this.end(session), IDLE_MS).unref();
    });
    return session;
  }
}
