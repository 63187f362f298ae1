import type { CallToolResult, Tool } from "@modelcontextprotocol/server";
import type { ReadOutcome } from "../actions/read-as.js";
import type { Call, Peer, Runtime } from "../call/call.js";
import { noteRounding } from "../flow/rounding.js";
import type { Finished } from "../flow/steps.js";
import { SchemaValidator } from "../json-schema/validator.js";
import { describeViolations } from "../json-schema/wording.js";
import type { Manifest } from "../manifest/manifest.js";
import type { ToolSpec } from "../manifest/schema/operations.js";
import { inputSchemaOf, outputSchemaOf, propertiesOf } from "../manifest/schemas.js";
import type { Named } from "../spec/source.js";
import { escapedBlock } from "../support/escaped-text.js";
import { Failure } from "../support/failure.js";
import { isUnsafeInteger } from "../support/long-integers.js";
import {
  type Fields,
  isFields,
  lazy,
  mapValues,
  valueAt,
  valuesNamed,
  withoutUndefined,
} from "../support/values.js";
import { textOf } from "../template/text.js";
import { adviceOnCut } from "./aftermath.js";
import { askForLess } from "./ask-for-less.js";
import { blockOf, compileBlock, textBlock } from "./content.js";
import type { Room } from "./cut-lists.js";
import type { Indirect } from "./indirect.js";
import { maskResult } from "./mask.js";
import { Operation } from "./operation.js";
import { errorResultOf, forwardsOutputSchema, replyWith } from "./relay.js";
import { cutReply, lengthOf, noticeOf } from "./reply-size.js";
import { sendsRowsAside, withRows } from "./view-rows.js";

const DEFAULT_MAX_OUTPUT = 80_000;
/** An error stays readable under a small `maxOutput`. */
const ROOM_FOR_AN_ERROR = 2000;

/** The older SDK refuses a whole list of tools for one property whose schema is `true` or `false`. */
function withObjectProperties(schema: Fields): Fields {
  const properties = propertiesOf(schema);
  if (Object.values(properties).every(isFields)) return schema;
  const spelled = (property: unknown): unknown =>
    isFields(property) ? property : property ? {} : { not: {} };
  return { ...schema, properties: mapValues(properties, spelled) };
}

export class ToolOperation extends Operation<ToolSpec> {
  readonly inputSchema: Fields;
  readonly outputSchema: Fields | undefined;
  readonly describe = lazy((): Tool => {
    const annotations = this.isReadOnly()
      ? { readOnlyHint: true, ...this.spec.annotations }
      : this.spec.annotations;
    const inputSchema = withObjectProperties(this.inputSchema);
    const outputSchema = this.outputSchema && withObjectProperties(this.outputSchema);
    return withoutUndefined({ ...this.identity(), inputSchema, outputSchema, annotations }) as Tool;
  });
  /** Whether clients must repeat some arguments in Mcp-Param headers. */
  readonly hasHeaderInputs = lazy(() => valuesNamed(this.inputSchema, "x-mcp-header").length > 0);
  /** Whether a list of objects is returned as CSV. */
  readonly writesCsv: boolean;
  private readonly maxOutput: number;
  private readonly blocks = lazy(() => this.spec.content?.map((block) => compileBlock(block, this.site)));
  private readonly outputValidator = lazy(() => this.outputSchema && new SchemaValidator(this.outputSchema));

  constructor(spec: Named<ToolSpec>, manifest: Manifest, runtime: Runtime) {
    super("tool", spec, manifest, runtime);
    this.inputSchema = inputSchemaOf(spec);
    this.outputSchema = outputSchemaOf(spec);
    this.maxOutput = spec.maxOutput ?? manifest.defaults.maxOutput ?? DEFAULT_MAX_OUTPUT;
    this.writesCsv = (spec.format ?? manifest.defaults.format) === "csv" && !spec.content;
    const shapers = [spec.steps, spec.select, spec.returns, spec.content, this.outputSchema];
    if (shapers.every((shaper) => shaper === undefined) && !this.writesCsv && !sendsRowsAside(spec))
      this.verbatimUpTo = this.maxOutput;
  }

  /** Rejects with a Failure, which `errorReply` turns into the tool's answer. */
  call(sent: Fields, peer: Peer, indirect?: Indirect): Promise<CallToolResult> {
    const variant = indirect && `select ${indirect.select?.text ?? ""}`;
    return this.run(sent, peer, (finished, call) => this.present(finished, call, indirect), variant);
  }

  errorReply(failure: Failure, indirect?: Indirect): CallToolResult {
    const reply = errorResultOf(failure, this.spec);
    const whole = failure.relayed ? maskResult(reply, this.runtime.secrets) : reply;
    const cut = cutReply(whole, Math.max(this.maxOutput, ROOM_FOR_AN_ERROR));
    const aftermath = cut !== whole && failure.aftermath && `[${failure.aftermath}]`;
    const notes = [aftermath, indirect?.helpWith(failure)].flatMap((note) => (note ? textBlock(note) : []));
    return notes.length > 0 ? { ...cut, content: [...cut.content, ...notes] } : cut;
  }

  private async present(finished: Finished, call: Call, indirect?: Indirect): Promise<CallToolResult> {
    const { escaped }: ReadOutcome = finished.outcome;
    if (escaped && !indirect?.select && !call.runtime.secrets.foundInEscaped(escaped))
      return { content: [escapedBlock(escaped), ...noticeOf(call).map(textBlock)] };
    const masked = maskResult(await this.replyOf(finished, call), call.runtime.secrets);
    const whole = indirect?.select?.apply(masked, call) ?? masked;
    const { outcome } = finished;
    const mayBeTable = this.writesCsv && (outcome.written !== undefined || typeof outcome.value !== "string");
    const reply =
      mayBeTable || lengthOf(whole) > this.maxOutput
        ? await this.compact(whole, call, mayBeTable, indirect !== undefined)
        : whole;
    const isReshaped =
      this.spec.content ?? this.outputSchema ?? indirect?.select ?? (mayBeTable && reply !== whole);
    if (isReshaped && outcome.written !== undefined) noteRounding(call, outcome, outcome, true);
    const notices = noticeOf(call).map(textBlock);
    const noted = notices.length > 0 ? { ...reply, content: [...reply.content, ...notices] } : reply;
    return sendsRowsAside(this.spec) && !reply.isError && !indirect?.select
      ? withRows(noted, this.spec, finished, call, this.maxOutput)
      : noted;
  }

  /** The reply as a table where it may be one, and within `maxOutput`. */
  private async compact(
    whole: CallToolResult,
    call: Call,
    mayBeTable: boolean,
    canSelect: boolean,
  ): Promise<CallToolResult> {
    const most = this.maxOutput;
    const advice = adviceOnCut(call);
    if (whole.isError) return cutReply(whole, most, advice);
    // What a caller has selected is no longer what the output schema describes.
    const validator = canSelect && whole.structuredContent === undefined ? undefined : this.outputValidator();
    const room: Room = {
      most,
      advice: advice ?? askForLess(this.inputSchema, canSelect),
      accepts: validator && ((data) => validator.accepts(data)),
    };
    const table = mayBeTable && (await import("./table.js")).asTable(whole, room, call.runtime.secrets);
    if (table) return table;
    if (lengthOf(whole) <= most) return whole;
    const cut = (await import("./cut-lists.js")).cutLists(whole, room);
    if (cut || !validator) return cut ?? cutReply(whole, most, advice);
    throw new Failure(
      `The result has ${lengthOf(whole)} characters, over the limit of ${most}. ${advice ?? "Ask for less."}`,
    );
  }

  private async replyOf({ outcome, scope }: Finished, call: Call): Promise<CallToolResult> {
    const blocks = this.blocks();
    const uri = `tool://${encodeURIComponent(this.name)}/result`;
    if (!blocks && Array.isArray(outcome.mcp?.content)) {
      const { structuredContent, ...given } = outcome.mcp as CallToolResult;
      const content = given.content.length > 0 ? given.content : [blockOf({ value: structuredContent }, uri)];
      if (given.isError) return { ...given, content };
      return withoutUndefined({
        ...given,
        content,
        structuredContent: this.checkOutput(structuredContent, call),
      });
    }
    const reply = blocks
      ? { content: await Promise.all(blocks.map((block) => block(call, scope))) }
      : replyWith(blockOf(outcome, uri), outcome);
    if (!this.outputSchema) return reply;
    // Through JSON, so that what is checked is what a client receives.
    const data = this.checkOutput(JSON.parse(JSON.stringify(outcome.value ?? null)), call);
    return data === undefined ? reply : { ...reply, structuredContent: data };
  }

  /** The structured content to send, if any. */
  private checkOutput(value: unknown, call: Call): CallToolResult["structuredContent"] {
    const validator = this.outputValidator();
    if (!validator || validator.accepts(value)) return value;
    const violations = validator.violations(value);
    // Masked first, because the wording shortens values.
    const problems = describeViolations(violations, call.runtime.secrets.maskData(value), "The result");
    if (forwardsOutputSchema(this.spec)) {
      call.notices.push(
        `The call succeeded, but the other server's result does not fit its output schema:\n${problems}`,
      );
      return isFields(value) ? value : undefined;
    }
    const isLongInteger = violations.some(({ path }) => isUnsafeInteger(textOf(valueAt(value, path))));
    const fix = isLongInteger
      ? "\nAn integer beyond 2^53 is sent as text, so give it the type [integer, string]."
      : "";
    throw new Failure(
      `The result of ${this.label} does not fit its output schema, so the server or its upstream is at fault:\n${problems}${fix}`,
    );
  }
}
