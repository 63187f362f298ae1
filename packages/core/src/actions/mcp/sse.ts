import { SSEClientTransport, SseError } from "@modelcontextprotocol/client";

/** The SDK's transport reopens a broken stream, but the session ended with it, and waiting calls would never hear. */
export class SseTransport extends SSEClientTransport {
  /** Why the connection ended, once it has. */
  ending: string | undefined;

  override async start(): Promise<void> {
    await super.start();
    const report = this.onerror;
    this.onerror = (error) => {
      report?.(error);
      if (!(error instanceof SseError)) return;
      this.ending ??= `its stream of events ended. ${error.event.message ?? ""}`.trim();
      // Afterwards, since the stream schedules its reopening once this returns.
      queueMicrotask(() => void this.close());
    };
  }
}
