import type { Manifest, Reading, TestSpec } from "@mcpgen/core/manifest";
import type { Service } from "@mcpgen/core/serving";
import { Answers } from "./answers.js";
import { connectAs } from "./client.js";
import { Mocks } from "./mocks.js";
import { type Reply, replyTo } from "./reply.js";
import type { Miss } from "./result.js";
import { Stage, type StageOptions } from "./stage.js";

export interface Outcome {
  reply: Reply;
  /** The effect that had no mock. The call went wrong from there on, so any other miss would be an echo. */
  refused: Miss | undefined;
  /** The mocks and answers that the call did not use. */
  unused: Miss[];
  /** The server's warnings and errors. */
  log: string[];
}

/** Makes the calls of tests, one at a time, with their mocks between the server and the outside. */
export class MockedServer {
  private readonly stage: Stage;
  private mocks = new Mocks([], false);
  private log: string[] = [];

  constructor(
    reading: Reading & { manifest: Manifest },
    private readonly options: StageOptions,
  ) {
    this.stage = new Stage(reading, options, {
      intercept: (effect, perform, call) => this.mocks.intercept(effect, perform, call),
      log: (level, message, fields) => {
        if (level === "warn" || level === "error")
          this.log.push([message, fields?.stack ?? []].flat().join("\n"));
      },
    });
  }

  serviceFor(test: TestSpec): Promise<Service> {
    return this.stage.serviceFor(test.env);
  }

  async call(test: TestSpec, signal?: AbortSignal): Promise<Outcome> {
    const service = await this.serviceFor(test);
    const mocks = new Mocks(test.mock ?? [], this.options.live ?? false);
    [this.mocks, this.log] = [mocks, []];
    const answers = new Answers(test.answers);
    const client = await connectAs(test, service, answers);
    const reply = await replyTo(test, client, signal).finally(() => client.close());
    return { reply, refused: mocks.refused, unused: [...mocks.unused(), ...answers.unused()], log: this.log };
  }

  close(): Promise<void> {
    return this.stage.close();
  }
}
