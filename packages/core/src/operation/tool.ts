import type { CallToolResult, Tool } from "@modelcontextprotocol/server";
import type { Call, Peer, Runtime } from "../call/call.js";
import type { Finished } from "../flow/steps.js";
import { SchemaValidator } from "../json-schema/validator.js";
import { describeViolations } from "../json-schema/wording.js";
import type { Manifest } from "../manifest/manifest.js";
import type { ToolSpec } from "../manifest/schema/operations.js";
import { inputSchemaOf, outputSchemaOf } from "../manifest/schemas.js";
import type { Named } from "../spec/source.js";
import { Failure } from "../support/failure.js";
import { isUnsafeInteger } from "../support/json.js";
import { type Fields, lazy, valueAt, withoutUndefined } from "../support/values.js";
import { textOf } from "../template/text.js";
import { blockOf, compileBlock, textBlock } from "./content.js";
import { maskResult } from "./mask.js";
import { Operation } from "./operation.js";
import { cutReply, lengthOf, noticeOf } from "./reply-size.js";

const DEFAULT_MAX_OUTPUT = 80_000;
/** An error stays readable under a small `maxOutput`. */
const ROOM_FOR_AN_ERROR = 2000;

export class ToolOperation extends Operation<ToolSpec> {
  readonly inputSchema: Fields;
  readonly outputSchema: Fields | undefined;
  readonly describe = lazy((): Tool => {
    const annotations = this.isReadOnly()
      ? { readOnlyHint: true, ...this.spec.annotations }
      : this.spec.annotations;
    const { inputSchema, outputSchema } = this;
    return withoutUndefined({ ...this.identity(), inputSchema, outputSchema, annotations }) as Tool;
  });
  /** Whether clients must repeat some arguments in Mcp-Param headers. */
  readonly hasHeaderInputs = lazy(() => JSON.stringify(this.inputSchema).includes('"x-mcp-header"'));
  private readonly maxOutput: number;
  private readonly blocks = lazy(() => this.spec.content?.map((block) => compileBlock(block, this.site)));
  private readonly outputValidator = lazy(() => this.outputSchema && new SchemaValidator(this.outputSchema));

  constructor(spec: Named<ToolSpec>, manifest: Manifest, runtime: Runtime) {
    super("tool", spec, manifest, runtime);
    this.inputSchema = inputSchemaOf(spec);
    this.outputSchema = outputSchemaOf(spec);
    this.maxOutput = spec.maxOutput ?? manifest.defaults.maxOutput ?? DEFAULT_MAX_OUTPUT;
  }

  /** Rejects with a Failure, which `errorReply` turns into the tool's answer. */
  call(sent: Fields, peer: Peer): Promise<CallToolResult> {
    return this.run(sent, peer, (finished, call) => this.present(finished, call));
  }

  errorReply(failure: Failure): CallToolResult {
    return cutReply(
      { content: [textBlock(failure.message)], isError: true },
      Math.max(this.maxOutput, ROOM_FOR_AN_ERROR),
    );
  }

  private async present(finished: Finished, call: Call): Promise<CallToolResult> {
    const whole = maskResult(await this.replyOf(finished, call), this.runtime.secrets);
    const reply = cutReply(whole, this.maxOutput);
    if (reply !== whole && this.outputSchema && !whole.isError) {
      throw new Failure(
        `The result has ${lengthOf(whole)} characters, over the limit of ${this.maxOutput}. Ask for less.`,
      );
    }
    const notices = noticeOf(call).map(textBlock);
    return notices.length > 0 ? { ...reply, content: [...reply.content, ...notices] } : reply;
  }

  private async replyOf({ outcome, scope }: Finished, call: Call): Promise<CallToolResult> {
    const blocks = this.blocks();
    const uri = `tool://${encodeURIComponent(this.name)}/result`;
    if (!blocks && Array.isArray(outcome.mcp?.content)) {
      const { structuredContent, ...given } = outcome.mcp as CallToolResult;
      const content = given.content.length > 0 ? given.content : [blockOf({ value: structuredContent }, uri)];
      if (given.isError) return { ...given, content };
      return withoutUndefined({ ...given, content, structuredContent: this.checkOutput(structuredContent) });
    }
    const content = blocks
      ? await Promise.all(blocks.map((block) => block(call, scope)))
      : [blockOf(outcome, uri)];
    if (!this.outputSchema) return { content };
    // Through JSON, so that what is checked is what a client receives.
    return {
      content,
      structuredContent: this.checkOutput(JSON.parse(JSON.stringify(outcome.value ?? null))),
    };
  }

  private checkOutput(value: unknown): CallToolResult["structuredContent"] {
    const validator = this.outputValidator();
    if (!validator || validator.accepts(value)) return value;
    const violations = validator.violations(value);
    // Masked first, because the wording shortens values.
    const problems = describeViolations(violations, this.runtime.secrets.maskData(value), "The result");
    const isLongInteger = violations.some(({ path }) => isUnsafeInteger(textOf(valueAt(value, path))));
    const fix = isLongInteger
      ? "\nAn integer beyond 2^53 is sent as text, so give it the type [integer, string]."
      : "";
    throw new Failure(
      `The result of ${this.label} does not fit its output schema, so the server or its upstream is at fault:\n${problems}${fix}`,
    );
  }
}
