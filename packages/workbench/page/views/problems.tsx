import type { JSX } from "preact";
import type { Problem } from "../../src/wire.js";
import { count } from "../format.js";

const MOST_SHOWN = 100;

function Finding({ problem }: { problem: Problem }): JSX.Element {
  const { severity, file, line, column, rule, message, source } = problem;
  return (
    <li class={severity}>
      <p class="prose">
        {message}{" "}
        <span class="time">
          {file}:{line}:{column} · {rule}
        </span>
      </p>
      {source && (
        <pre class="code">
          <span class="gutter">{line}</span>
          {source[0]}
          <mark>{source[1]}</mark>
          {source[2]}
        </pre>
      )}
    </li>
  );
}

/** Errors unfold by themselves, and warnings wait to be asked for. */
export function Problems({
  problems,
  isServing,
}: {
  problems: Problem[];
  isServing: boolean;
}): JSX.Element | null {
  if (problems.length === 0) return null;
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const warnings = problems.length - errors;
  const counts = [errors > 0 && count(errors, "error"), warnings > 0 && count(warnings, "warning")];
  return (
    <details
      key={errors > 0}
      class={`problems ${errors > 0 ? "bad" : "warn"}`}
      open={errors > 0}
      aria-label="Problems"
    >
      <summary>
        <strong role="status">{counts.filter(Boolean).join(", ")}</strong>
        {errors > 0 && isServing && <span>The last good version is still serving.</span>}
      </summary>
      <ol>
        {problems.slice(0, MOST_SHOWN).map((problem, index) => (
          <Finding key={index} problem={problem} />
        ))}
        {problems.length > MOST_SHOWN && (
          <li class="hint">
            Run <code>mcpgen lint</code> for the rest.
          </li>
        )}
      </ol>
    </details>
  );
}
