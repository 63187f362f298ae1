import { createHash } from "node:crypto";
import { type FSWatcher, watch } from "node:fs";
import { dirname } from "node:path";
import type { Caller } from "../api/handler.js";
import type { Peer } from "../call/call.js";
import type { ResourceMatch } from "../operation/catalog.js";
import { Failure } from "../support/failure.js";
import { milliseconds } from "../support/units.js";
import { codeOf, lazy, messageOf } from "../support/values.js";
import { newStamp } from "./rounds.js";

/** Editors save in several steps; this lets them finish. */
const SETTLE_MS = 50;
const MOST_FOLDERS = 1000;
const MISSING = "missing";

/** Reads one URI again whenever its files change or its `poll` is due, and tells listeners when the content differs. */
export class Watch {
  readonly listeners = new Set<() => void>();
  /** Settles once the first content is known. */
  readonly ready: Promise<void>;
  private readonly stopped = new AbortController();
  /** Held, so that a resource that shows `@now` does not differ on every read. */
  private readonly stamp = lazy(newStamp);
  private watchers = new Map<string, FSWatcher>();
  private timer: NodeJS.Timeout | undefined;
  private fingerprint: string | undefined;
  private state: "idle" | "settling" | "reading" | "stale" = "idle";

  constructor(
    private readonly uri: string,
    private readonly match: ResourceMatch,
    private readonly caller: Caller | undefined,
  ) {
    this.ready = this.look(true);
  }

  stop(): void {
    this.stopped.abort();
    clearTimeout(this.timer);
    for (const watcher of this.watchers.values()) watcher.close();
  }

  private async look(isFirst = false): Promise<void> {
    this.state = "reading";
    const previous = this.watchers;
    this.watchers = new Map();
    const fingerprint = await this.read();
    for (const watcher of previous.values()) watcher.close();
    if (this.stopped.signal.aborted) return;
    if (fingerprint !== undefined && fingerprint !== this.fingerprint) {
      this.fingerprint = fingerprint;
      if (!isFirst) for (const listener of this.listeners) listener();
    }
    const changedMeanwhile = this.state !== "reading";
    this.state = "idle";
    const { poll } = this.match.resource.spec;
    if (changedMeanwhile) this.touch();
    else if (poll) this.lookIn(milliseconds(poll));
  }

  private touch(): void {
    if (this.state === "reading") this.state = "stale";
    if (this.state !== "idle") return;
    this.state = "settling";
    this.lookIn(SETTLE_MS);
  }

  private lookIn(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.look(), delay).unref();
  }

  /** Undefined when the read failed, which is not a change. */
  private async read(): Promise<string | undefined> {
    const { resource, variables } = this.match;
    const peer: Peer = {
      signal: this.stopped.signal,
      caller: this.caller,
      stamp: this.stamp,
      progress: () => {},
      log: () => {},
      ask: () => Promise.reject(new Failure("A subscription cannot ask the client.")),
      watch: (folder) => this.watchFolder(folder),
    };
    try {
      return createHash("sha256")
        .update(JSON.stringify(await resource.read(this.uri, variables, peer)))
        .digest("base64");
    } catch (error) {
      if (error instanceof Failure && error.kind === "not-found") return MISSING;
      if (!this.stopped.signal.aborted)
        resource.runtime.log("warn", `Could not check ${this.uri} for changes: ${messageOf(error)}`);
      return undefined;
    }
  }

  /** Folders are watched, not files, because editors save by rename. A missing one is awaited in its parent. */
  private watchFolder(folder: string): void {
    if (this.watchers.has(folder) || this.watchers.size >= MOST_FOLDERS || this.stopped.signal.aborted)
      return;
    try {
      const watcher = watch(folder, { persistent: false }, () => this.touch());
      this.watchers.set(
        folder,
        watcher.on("error", () => this.touch()),
      );
    } catch (error) {
      if (codeOf(error) === "ENOENT" && dirname(folder) !== folder) this.watchFolder(dirname(folder));
      else
        this.match.resource.runtime.log("warn", `Cannot watch the files of ${this.uri}: ${messageOf(error)}`);
    }
  }
}
