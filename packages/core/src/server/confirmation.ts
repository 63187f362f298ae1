// A form without fields asks only for a yes, and some hosts give that yes without asking anyone.
import type { InputRequest } from "@modelcontextprotocol/server";
import { propertiesOf } from "../manifest/schemas.js";
import { isFields, own, valueAt } from "../support/values.js";

/** These show an empty form as a yes-or-no question. */
const OWN_CLIENTS = ["mcpgen", "mcpgen-test", "mcpgen-workbench"];

const ONE_FIELD = {
  type: "object",
  properties: { confirm: { type: "boolean", title: "Confirm", default: true } },
  required: ["confirm"],
};

export function needsField({ params }: InputRequest, clientName: string): boolean {
  const schema = own(params, "requestedSchema");
  return (
    isFields(schema) && Object.keys(propertiesOf(schema)).length === 0 && !OWN_CLIENTS.includes(clientName)
  );
}

/** Asks with a field that a host must show, and answers as to the empty form. Accepting without the field is a yes. */
export async function askWithField(
  request: InputRequest,
  ask: (request: InputRequest) => Promise<unknown>,
): Promise<unknown> {
  const answer = await ask({
    ...request,
    params: { ...request.params, requestedSchema: ONE_FIELD },
  } as InputRequest);
  const given = valueAt(answer, ["content", "confirm"]);
  if (!isFields(answer) || answer.action !== "accept" || given === undefined) return answer;
  return given === true || given === "true" ? { ...answer, content: {} } : { action: "decline" };
}
