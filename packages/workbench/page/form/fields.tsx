import type { JSX } from "preact";
import { useEffect, useId, useState } from "preact/hooks";
import { messageOf } from "../state/api.js";
import { choicesOf, fieldsOf, type Schema, type Texts, textIn, textOf, typesOf } from "./values.js";

const TYPING_PAUSE_MS = 120;

type Complete = (typed: string, signal: AbortSignal) => Promise<string[]>;

interface FieldProps {
  name: string;
  schema: Schema;
  required: boolean;
  /** Whether the browser holds back a form that lacks a required value. */
  enforced: boolean;
  text: string;
  onText(text: string): void;
  complete?: Complete;
}

function useSuggestions(typed: string, complete: Complete | undefined): { values: string[]; error?: string } {
  const [found, setFound] = useState<{ values: string[]; error?: string }>({ values: [] });
  useEffect(() => {
    if (!complete) return undefined;
    const stale = new AbortController();
    const timer = setTimeout(async () => {
      const latest = await complete(typed, stale.signal).then(
        (values) => ({ values }),
        (error: unknown) => ({ values: [], error: `No suggestions: ${messageOf(error)}` }),
      );
      if (!stale.signal.aborted) setFound(latest);
    }, TYPING_PAUSE_MS);
    return () => {
      clearTimeout(timer);
      stale.abort();
    };
  }, [typed, complete === undefined]);
  return found;
}

function Field({ name, schema, required, enforced, text, onText, complete }: FieldProps): JSX.Element {
  const id = useId();
  const [isActive, setActive] = useState(false);
  const suggestions = useSuggestions(text, isActive ? complete : undefined);
  const [types, choices] = [typesOf(schema), choicesOf(schema)?.map(textOf)];
  const sample = schema.default ?? schema.examples?.[0];
  const placeholder = sample === undefined ? { array: "[ ]", object: "{ }" }[types.join()] : textOf(sample);
  const hint = suggestions.error ?? schema.description;
  const shared = {
    id,
    value: text,
    required: required && enforced,
    "aria-describedby": hint && `${id}-hint`,
    onInput: (event: Event) => onText((event.currentTarget as HTMLInputElement).value),
  };
  const typed = { ...shared, placeholder, spellcheck: false, autocomplete: "off" };
  // Enter submits, as in a one-line field. Shift+Enter, or a paste, adds lines.
  const submitOnEnter = (event: KeyboardEvent): void => {
    const isStructure = types.includes("array") || types.includes("object");
    if (event.key !== "Enter" || event.shiftKey || event.isComposing || isStructure) return;
    event.preventDefault();
    (event.currentTarget as HTMLTextAreaElement).form?.requestSubmit();
  };
  return (
    <div class="field">
      <div class="field-head">
        <label for={id}>{schema.title ?? name}</label>
        <span>{[types.join(" or "), !required && "optional"].filter(Boolean).join(", ")}</span>
      </div>
      {choices ? (
        <select {...shared}>
          <option value="">{schema.default === undefined ? "" : `Default: ${placeholder}`}</option>
          {[...new Set([...choices, text])].filter(Boolean).map((choice) => (
            <option key={choice} value={choice}>
              {choice}
            </option>
          ))}
        </select>
      ) : complete ? (
        <>
          <input
            {...typed}
            list={`${id}-list`}
            onFocus={() => setActive(true)}
            onBlur={() => setActive(false)}
          />
          <datalist id={`${id}-list`}>
            {suggestions.values.map((value) => (
              <option key={value} value={value} />
            ))}
          </datalist>
        </>
      ) : (
        <textarea {...typed} rows={Math.min(text.split("\n").length, 12)} onKeyDown={submitOnEnter} />
      )}
      {hint && (
        <p class="hint" id={`${id}-hint`}>
          {hint}
        </p>
      )}
    </div>
  );
}

interface FieldsProps {
  schema: Schema;
  texts: Texts;
  onChange(texts: Texts): void;
  enforced?: boolean;
  completerOf?(name: string): Complete | undefined;
}

export function Fields({ schema, texts, onChange, enforced = false, completerOf }: FieldsProps): JSX.Element {
  return (
    <>
      {fieldsOf(schema).map(([name, field]) => (
        <Field
          key={name}
          name={name}
          schema={field}
          required={schema.required?.includes(name) ?? false}
          enforced={enforced}
          text={textIn(texts, name)}
          onText={(text) => onChange({ ...texts, [name]: text })}
          complete={completerOf?.(name)}
        />
      ))}
    </>
  );
}
