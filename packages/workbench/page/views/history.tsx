import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { CallView, Outcome } from "../call/call.js";
import { Empty, moveInList } from "../parts/small.js";
import { calls } from "../state/project.js";

/** Until one is chosen, the latest is shown. */
const chosenId = signal<number | undefined>(undefined);

export function History(): JSX.Element {
  const newestFirst = calls.value.toReversed();
  const shown = newestFirst.find(({ id }) => id === chosenId.value) ?? newestFirst[0];
  if (!shown) {
    return (
      <Empty title="No calls yet">
        Your runs appear here, and so do the calls of any host that you connect to the MCP address.
      </Empty>
    );
  }
  return (
    <>
      <nav class="side" aria-label="Calls" onKeyDown={moveInList}>
        <div class="rows" tabindex={-1}>
          {newestFirst.map((call) => (
            <button
              key={call.id}
              type="button"
              class="row tall"
              tabindex={call === shown ? 0 : -1}
              aria-current={call === shown}
              onClick={() => {
                chosenId.value = call.id;
              }}
            >
              <span class="name">{call.name}</span>
              <Outcome call={call} />
              <span class="hint">
                {new Date(call.startedAt).toLocaleTimeString()} · {call.host ?? "this page"}
              </span>
            </button>
          ))}
        </div>
      </nav>
      <div class="pane outcome">
        <div class="column">
          <h1>{shown.uri ?? shown.name}</h1>
          <CallView id={shown.id} withInput />
        </div>
      </div>
    </>
  );
}
