import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="empty">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

export function Busy({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <p class="busy" role="status">
      {children}
    </p>
  );
}

export function Alert({ text }: { text: string | undefined }): JSX.Element | null {
  return text ? (
    <p class="alert" role="alert">
      {text}
    </p>
  ) : null;
}

interface SwitchProps<Option> {
  label: string;
  options: readonly Option[];
  value: Option;
  onChange(option: Option): void;
  counts?: Partial<Record<string, number>>;
}

export function Switch<Option extends string>(props: SwitchProps<Option>): JSX.Element {
  const { label, options, value, onChange, counts } = props;
  return (
    <fieldset class="switch" aria-label={label}>
      {options.map((option) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {option}
          {Boolean(counts?.[option]) && <span class="count">{counts?.[option]}</span>}
        </button>
      ))}
    </fieldset>
  );
}

interface DialogProps {
  title: string;
  onCancel(): void;
  onSubmit(): void;
  children: ComponentChildren;
}

/** Modal for as long as it is rendered. Escape cancels. */
export function Dialog({ title, onCancel, onSubmit, children }: DialogProps): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);
  const instead = (act: () => void) => (event: Event) => {
    event.preventDefault();
    act();
  };
  return (
    <dialog ref={element} aria-label={title} onCancel={instead(onCancel)}>
      <form onSubmit={instead(onSubmit)}>
        <h2>{title}</h2>
        {children}
      </form>
    </dialog>
  );
}

/** Moves through a list's buttons with the arrow keys, choosing as it goes. */
export function moveInList(event: KeyboardEvent): void {
  const rows = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>(".row")];
  const at = rows.indexOf(event.target as HTMLElement);
  const ends = at === -1 ? {} : { Home: 0, End: rows.length - 1 };
  const targets: Record<string, number | undefined> = { ArrowDown: at + 1, ArrowUp: at - 1, ...ends };
  const next = rows[targets[event.key] ?? -1];
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.click();
}
