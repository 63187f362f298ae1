import type { CompleteResult } from "@modelcontextprotocol/server";
import type { Peer } from "../call/call.js";
import { runsCode } from "../flow/walk.js";
import type { FieldSpec } from "../manifest/schema/input.js";
import type { OperationSpec } from "../manifest/schema/operations.js";
import { propertiesOf } from "../manifest/schemas.js";
import { type Fields, isAbsent, own } from "../support/values.js";
import { readsData } from "../template/mentions.js";
import { textOf } from "../template/text.js";
import type { Operation } from "./operation.js";

/** The protocol's limit for one reply. */
const MOST_VALUES = 100;

/** Suggestions for one input. `others` holds the inputs that the user has filled in so far. */
export async function complete(
  operation: Operation<OperationSpec>,
  name: string,
  typed: string,
  others: Fields,
  peer: Peer,
): Promise<CompleteResult> {
  const source = (own(operation.spec.input, name) as FieldSpec | undefined)?.complete;
  const schema = own(propertiesOf(operation.inputSchema), name);
  let candidates: unknown =
    source ?? own(schema, "enum") ?? (own(schema, "type") === "boolean" ? [true, false] : []);
  let filtered = false;
  if (source !== undefined && !Array.isArray(source)) {
    candidates = await operation.compileAside(source)(peer, operation.arguments().parsePartial(others), {
      value: typed,
    });
    // An action that sees the typed text does its own matching, which need not be by prefix.
    filtered = runsCode(source) || readsData(source, "value");
  }
  const prefix = filtered ? "" : typed.toLowerCase();
  const texts = [candidates]
    .flat()
    .filter((candidate) => !isAbsent(candidate))
    .map(textOf);
  const values = [...new Set(texts)].filter((text) => text.toLowerCase().startsWith(prefix));
  return {
    completion: {
      values: values.slice(0, MOST_VALUES),
      total: values.length,
      hasMore: values.length > MOST_VALUES,
    },
  };
}
