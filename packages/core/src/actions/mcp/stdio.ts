// The SDK's own stdio transport ends only the process that it started, which leaves the server behind `npx` running.
import { basename } from "node:path";
import { createInterface } from "node:readline";
import {
  type JSONRPCMessage,
  ReadBuffer,
  serializeMessage,
  type Transport,
} from "@modelcontextprotocol/client";
import type { Runtime } from "../../call/call.js";
import { tooLarge } from "../limit.js";
import { Child, keepStderr, type Launch, lastWords } from "../process/child.js";

export class ChildTransport implements Transport {
  onclose?: () => void;
  onerror?: (error: Error) => void;
  onmessage?: (message: JSONRPCMessage) => void;
  /** Why the connection ended, once it has. */
  ending: string | undefined;
  private starting: Promise<Child> | undefined;

  constructor(
    private readonly launch: Launch,
    private readonly maxBytes: number,
    private readonly runtime: Runtime,
  ) {}

  async start(): Promise<void> {
    this.starting = Child.start(this.launch);
    const child = await this.starting;
    const stderr = keepStderr(child);
    const buffer = new ReadBuffer({ maxBufferSize: this.maxBytes });
    child.unref();
    createInterface(child.process.stderr).on("line", (line) =>
      this.runtime.log("debug", `${basename(this.launch.argv[0] ?? "")}: ${line}`),
    );
    child.process.stdout.on("data", (chunk: Buffer) => {
      try {
        buffer.append(chunk);
      } catch {
        this.ending ??= tooLarge("its message", this.maxBytes).message;
        void child.kill();
      }
      this.deliver(buffer);
    });
    child.process.once("close", (code, signal) => {
      const output = lastWords(stderr(), this.runtime.secrets);
      this.ending ??= `it exited with ${signal ?? `code ${code}`}${output ? `:\n${output}` : "."}`;
      this.onclose?.();
    });
  }

  async send(message: JSONRPCMessage): Promise<void> {
    (await this.starting)?.process.stdin.write(serializeMessage(message));
  }

  async close(): Promise<void> {
    await (await this.starting?.catch(() => undefined))?.end();
  }

  private deliver(buffer: ReadBuffer): void {
    for (;;) {
      try {
        const message = buffer.readMessage();
        if (!message) return;
        this.onmessage?.(message);
      } catch (error) {
        // Many servers print stray lines to stdout.
        this.onerror?.(error as Error);
      }
    }
  }
}
