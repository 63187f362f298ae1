import { randomUUID } from "node:crypto";
import { ownerKey } from "../../call/caller.js";
import { milliseconds } from "../../support/units.js";
import { type Admitted, MOST_HELD } from "./admitted.js";
import type { Channel } from "./channel.js";
import { Rejection, unavailable } from "./rejection.js";

const IDLE_MS = milliseconds("30m");
const SESSION_NOT_FOUND = -32_001;

export interface ClientSession {
  id: string;
  owner: string;
  channel: Channel;
  /** How many of its HTTP requests are open. With none it is idle. */
  open: number;
  expiry?: NodeJS.Timeout;
}

/** The sessions of clients older than protocol 2026-07-28, the least recently used first. */
export class Sessions {
  private readonly byId = new Map<string, ClientSession>();

  all(): ClientSession[] {
    return [...this.byId.values()];
  }

  /** Makes room by ending the longest idle session: the caller's own, when it has its fill. */
  start(channel: Channel, admitted: Admitted): ClientSession {
    const owner = ownerKey(admitted.caller);
    const all = this.all();
    const own = owner === "" ? [] : all.filter((session) => session.owner === owner);
    const full = own.length >= MOST_HELD.byOneCaller ? own : all.length >= MOST_HELD.inAll ? all : undefined;
    const idle = full?.find(({ open }) => open === 0);
    if (idle) this.end(idle);
    else if (full) throw unavailable("There are too many sessions in use. Close one, or try again later.");
    const session = { id: randomUUID(), owner, channel, open: 0 };
    admitted.http.extraHeaders["mcp-session-id"] = session.id;
    return this.use(session, admitted);
  }

  /** Another caller's session looks like none at all. */
  resume(id: string, admitted: Admitted): ClientSession {
    const session = this.byId.get(id);
    if (session?.owner === ownerKey(admitted.caller)) return this.use(session, admitted);
    throw new Rejection(
      404,
      "Session not found. It has ended, or another replica holds it. Initialize again.",
      {
        code: SESSION_NOT_FOUND,
      },
    );
  }

  end(session: ClientSession): void {
    this.byId.delete(session.id);
    clearTimeout(session.expiry);
    void session.channel.close();
  }

  private use(session: ClientSession, { http }: Admitted): ClientSession {
    this.byId.delete(session.id);
    this.byId.set(session.id, session);
    clearTimeout(session.expiry);
    session.open += 1;
    http.onEnd(() => {
      session.open -= 1;
      if (session.open === 0 && this.byId.has(session.id))
        session.expiry = setTimeout(() => this.end(session), IDLE_MS).unref();
    });
    return session;
  }
}
