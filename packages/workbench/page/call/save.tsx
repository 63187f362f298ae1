import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { CallSummary, SavedTest } from "../../src/wire.js";
import { Code } from "../parts/code.js";
import { Alert, Busy, Dialog } from "../parts/small.js";
import { ask, messageOf } from "../state/api.js";

export function SaveDialog({ call, onClose }: { call: CallSummary; onClose(): void }): JSX.Element {
  const [name, setName] = useState(`${call.name} ${call.outcome === "ok" ? "answers" : "fails"}`);
  const [state, setState] = useState<{ isBusy?: boolean; error?: string; saved?: SavedTest }>({});
  const { isBusy, error, saved } = state;
  const save = (): void => {
    if (isBusy) return;
    setState({ isBusy: true });
    ask<SavedTest>("save", { id: call.id, name }).then(
      (test) => setState({ saved: test }),
      (reason: unknown) => setState({ error: messageOf(reason) }),
    );
  };
  if (saved) {
    return (
      <Dialog key="saved" title="Saved, and it passes" onCancel={onClose} onSubmit={onClose}>
        <p class="prose">
          It is at{" "}
          <code>
            {saved.file}:{saved.line}
          </code>
          . {saved.note}
        </p>
        <Code text={saved.yaml} />
        <div class="actions">
          <button type="submit" class="primary" autofocus>
            Done
          </button>
        </div>
      </Dialog>
    );
  }
  return (
    <Dialog key="asking" title="Save as test" onCancel={onClose} onSubmit={save}>
      <p class="hint">
        Adds this call to the manifest's tests, with the upstream replies as mocks. Secrets are masked.
      </p>
      <div class="field">
        <label class="field-head" for="test-name">
          What the test shows
        </label>
        <input
          id="test-name"
          value={name}
          autocomplete="off"
          onFocus={({ currentTarget }) => currentTarget.select()}
          onInput={({ currentTarget }) => setName(currentTarget.value)}
        />
      </div>
      <Alert text={error} />
      <div class="actions">
        {isBusy && <Busy>Checking that it passes…</Busy>}
        <button type="button" onClick={onClose}>
          Close
        </button>
        <button type="submit" class="primary" aria-disabled={isBusy}>
          Save
        </button>
      </div>
    </Dialog>
  );
}
