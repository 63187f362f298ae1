import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Question } from "../../src/wire.js";
import { Alert, Dialog } from "../parts/small.js";
import { messageOf } from "../state/api.js";
import { answer } from "../state/bench.js";
import { Fields } from "./fields.js";
import { fieldsOf, inputOf, type Texts } from "./values.js";

export function QuestionDialog({ question }: { question: Question }): JSX.Element {
  const { id, message, requestedSchema: schema = {}, url } = question;
  const [texts, setTexts] = useState<Texts>({});
  const [error, setError] = useState<string | undefined>(undefined);
  const isConfirmation = fieldsOf(schema).length === 0;
  const send = (action: "accept" | "decline" | "cancel"): void => {
    const content: unknown = action === "accept" && !url ? JSON.parse(inputOf(schema, texts)) : undefined;
    answer(id, action, content).catch((reason: unknown) => setError(messageOf(reason)));
  };
  return (
    <Dialog
      title={isConfirmation ? "The server asks you to confirm" : "The server has a question"}
      onCancel={() => send("cancel")}
      onSubmit={() => send("accept")}
    >
      <p class="prose">{message}</p>
      {url && (
        <p class="prose">
          {/^https?:\/\//i.test(url) ? (
            <a href={url} target="_blank" rel="noreferrer">
              {url}
            </a>
          ) : (
            url
          )}
        </p>
      )}
      <Fields schema={schema} texts={texts} onChange={setTexts} enforced />
      <Alert text={error} />
      <div class="actions">
        <button type="button" onClick={() => send("decline")}>
          Decline
        </button>
        <button type="submit" class="primary">
          {isConfirmation ? "Confirm" : "Send"}
        </button>
      </div>
    </Dialog>
  );
}
