import type { JSX } from "preact";
import type { Entry } from "../../src/wire.js";
import { Alert, Switch } from "../parts/small.js";
import { ask, messageOf } from "../state/api.js";
import { benchOf, caller, callerTexts } from "../state/bench.js";
import { project } from "../state/project.js";
import { Fields } from "./fields.js";
import { fieldsOf, inputOf, type Schema, textsOf } from "./values.js";

const RUN_KEYS = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘ Enter" : "Ctrl Enter";

function CallerFields({ scopes }: Pick<Entry, "scopes">): JSX.Element {
  const needed = scopes.length > 0 ? `This needs ${scopes.join(", ")}. ` : "";
  const schema: Schema = {
    properties: {
      id: { title: "Caller's id" },
      scopes: { title: "Caller's scopes", description: `${needed}With no caller, no scope is checked.` },
      claims: { title: "Caller's claims", type: "object", description: 'JSON, such as {"org": "acme"}.' },
    },
  };
  const change = (texts: object): void => {
    callerTexts.value = { ...callerTexts.value, ...texts };
  };
  return (
    <details class="fold">
      <summary>Call as {caller()?.id ?? "nobody in particular"}</summary>
      <Fields schema={schema} texts={callerTexts.value} onChange={change} />
    </details>
  );
}

export function InputForm({ entry }: { entry: Entry }): JSX.Element {
  const bench = benchOf(entry);
  const { texts, raw, running, error } = bench;
  const { kind, name, inputSchema } = entry;

  const switchTo = (mode: string): void => {
    error.value = undefined;
    try {
      if (mode === "Form" && raw.value !== undefined) texts.value = textsOf(inputSchema, raw.value);
      raw.value = mode === "Form" ? undefined : (raw.value ?? inputOf(inputSchema, texts.value));
    } catch (reason) {
      error.value = messageOf(reason);
    }
  };
  const completerOf = (input: string) => {
    if (!entry.completed.includes(input)) return undefined;
    const others = Object.fromEntries(
      Object.entries(texts.value).filter(([key, text]) => text && key !== input),
    );
    return (typed: string, signal: AbortSignal) =>
      ask<string[]>("complete", { kind, name, input, typed, others, caller: caller() }, signal);
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    void bench.run(entry);
  };

  return (
    <form id="input" onSubmit={submit}>
      <div class="heading">
        <h2>Input</h2>
        <Switch
          label="Input mode"
          options={["Form", "JSON"]}
          value={raw.value === undefined ? "Form" : "JSON"}
          onChange={switchTo}
        />
      </div>
      {raw.value !== undefined ? (
        <textarea
          aria-label="Input as JSON"
          spellcheck={false}
          rows={Math.max(6, raw.value.split("\n").length)}
          value={raw.value}
          onInput={({ currentTarget }) => {
            raw.value = currentTarget.value;
          }}
        />
      ) : fieldsOf(inputSchema).length === 0 ? (
        <p class="hint">This {kind} declares no inputs.</p>
      ) : (
        <Fields
          schema={inputSchema}
          texts={texts.value}
          completerOf={completerOf}
          onChange={(changed) => {
            texts.value = changed;
          }}
        />
      )}
      {(project.value?.hasCallers || entry.scopes.length > 0) && <CallerFields scopes={entry.scopes} />}
      <Alert text={error.value} />
      <div class="actions">
        <button type="submit" class="primary" aria-disabled={running.value !== undefined}>
          Run
        </button>
        {running.value ? (
          <button type="button" onClick={() => running.value?.abort()}>
            Cancel
          </button>
        ) : (
          <kbd>{RUN_KEYS}</kbd>
        )}
      </div>
    </form>
  );
}
