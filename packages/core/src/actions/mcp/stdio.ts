// The SDK's own stdio transport ends only the process that it started, which leaves the server behind `npx` running.
import { basename } from "node:path";
import { createInterface } from "node:readline";
import { type JSONRPCMessage, serializeMessage, type Transport } from "@modelcontextprotocol/client";
import type { Runtime } from "../../call/call.js";
import { untagIntegers } from "../../support/write-json.js";
import { tooLarge } from "../limit.js";
import { Child, keepStderr, type Launch, lastWords } from "../process/child.js";
import { messagesIn } from "./messages.js";

/** Time to read what a program wrote before it exited. */
const DRAIN_MS = 500;

export class ChildTransport implements Transport {
  onclose?: () => void;
  onerror?: (error: Error) => void;
  onmessage?: (message: JSONRPCMessage) => void;
  /** Why the connection ended, once it has. */
  ending: string | undefined;
  /** It may take a moment longer until the connection ends. */
  hasExited = false;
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
    child.unref();
    createInterface(child.process.stderr).on("line", (line) =>
      this.runtime.log("debug", `${basename(this.launch.argv[0] ?? "")}: ${line}`),
    );
    this.listen(child);
    child.process.once("exit", () => {
      this.hasExited = true;
      // A process that it left behind may keep its output open.
      setTimeout(() => void child.kill(), DRAIN_MS).unref();
    });
    child.process.once("close", (code, signal) => {
      const output = lastWords(stderr(), this.runtime.secrets);
      this.ending ??= `it exited with ${signal ?? `code ${code}`}${output ? `:\n${output}` : "."}`;
      this.onclose?.();
    });
  }

  async send(message: JSONRPCMessage): Promise<void> {
    (await this.starting)?.process.stdin.write(untagIntegers(serializeMessage(message)));
  }

  async close(): Promise<void> {
    await (await this.starting?.catch(() => undefined))?.end();
  }

  /** Many servers print stray lines to stdout, which hold no message. */
  private listen(child: Child): void {
    let line = "";
    let size = 0;
    child.process.stdout.setEncoding("utf8").on("data", (text: string) => {
      for (const [index, piece] of text.split("\n").entries()) {
        if (size > this.maxBytes) break;
        if (index > 0) {
          for (const message of messagesIn(line)) this.onmessage?.(message);
          [line, size] = ["", 0];
        }
        line += piece;
        size += Buffer.byteLength(piece);
      }
      if (size <= this.maxBytes) return;
      this.ending ??= tooLarge("its message", this.maxBytes).message;
      void child.kill();
    });
  }
}
