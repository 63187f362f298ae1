// The `ask` and `confirm` policies.
import type { Peer, Runtime } from "../call/call.js";
import type { AskSpec } from "../manifest/schema/policies.js";
import { objectSchema } from "../manifest/schemas.js";
import { Shared } from "../store/store.js";
import { type Fields, isFields, own } from "../support/values.js";
import { extendScope, type Scope } from "../template/render.js";
import { compileText, type Render } from "../template/structure.js";
import { Arguments } from "./arguments.js";
import { Refusal } from "./refusal.js";

/** How long a person may take to answer. */
export const ANSWER_SECONDS = 600;

async function elicit(
  peer: Peer,
  key: string,
  message: string,
  schema: Fields,
  label: string,
): Promise<Fields> {
  const params = { message, requestedSchema: schema as never };
  const answer = await peer.ask({ method: "elicitation/create", params }, key);
  if (own(answer, "action") !== "accept") {
    const did = own(answer, "action") === "decline" ? "declined" : "dismissed the question";
    throw new Refusal(`The user ${did}, so the ${label} did not run. Do not try again unasked.`, "declined");
  }
  const content = own(answer, "content");
  return isFields(content) ? content : {};
}

/** The function that it returns adds `@answers` to a scope. */
export function compileAsk(ask: AskSpec, label: string): (peer: Peer, scope: Scope) => Promise<Scope> {
  const { message, input = {} } = ask;
  const render = compileText(message);
  const schema = objectSchema(input);
  const form = new Arguments(schema, label);
  return async (peer, scope) => {
    const given = Object.entries(await elicit(peer, "ask", render(scope), schema, label));
    const wanted = Object.fromEntries(given.filter(([name]) => Object.hasOwn(input, name)));
    return extendScope(scope, { answers: form.parse(wanted) });
  };
}

export function compileConfirm(
  confirm: string | true,
  label: string,
): (peer: Peer, scope: Scope) => Promise<unknown> {
  const render: Render<string> =
    confirm === true
      ? ({ input }) =>
          `Run the ${label}${Object.keys(input).length > 0 ? ` with ${JSON.stringify(input)}` : ""}?`
      : compileText(confirm);
  return (peer, scope) => elicit(peer, "confirm", render(scope), { type: "object", properties: {} }, label);
}

/** On protocol 2026-07-28 the client holds the proof of a confirmation, and could send it again. One yes is one run. */
export async function spendConfirmation(
  { resumedFrom }: Peer,
  runtime: Runtime,
  label: string,
): Promise<void> {
  if (resumedFrom === undefined) return;
  const store = await Shared.of(runtime).store();
  if (!(await store.spend(`confirmed:${resumedFrom}`, ANSWER_SECONDS + 1)))
    throw new Refusal(`This confirmation was used already, so the ${label} did not run again.`, "declined");
}
