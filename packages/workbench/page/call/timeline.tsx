import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { CallDetail, Part, Step } from "../../src/wire.js";
import { count, duration } from "../format.js";
import { Code } from "../parts/code.js";

function Parts({ title, parts }: { title: string; parts: Part[] }): JSX.Element | null {
  if (parts.length === 0) return null;
  return (
    <section class="parts" aria-label={title}>
      <h4>{title}</h4>
      <dl>
        {parts.map(({ label, text }, index) => (
          <div key={index}>
            <dt>{label}</dt>
            <dd>
              <Code text={text} />
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

/** The label beside a request already says where it went. */
const withoutOrigin = (summary: string): string => summary.replace(/^([A-Z-]+) https?:\/\/[^/]*/, "$1 ");

function StepRow({ step, totalMs }: { step: Step; totalMs: number }): JSX.Element {
  const { action, source, summary, atMs, durationMs, attempt, status, failed } = step;
  const [isOpen, setOpen] = useState(false);
  if (action === "note") return <li class="note">{summary}</li>;
  const share = (ms: number): string => `${Math.min(100, (ms / totalMs) * 100)}%`;
  return (
    <li>
      <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>
          <span class="action" title={source}>
            {source ?? action}
          </span>
          <span class="what">{withoutOrigin(summary)}</span>
          {attempt && <span class="tag warn">try {attempt}</span>}
          <span class={`tag ${failed ? "bad" : status ? "good" : ""}`}>{status ?? "waiting"}</span>
          <span class="track" aria-hidden="true">
            <span
              class={failed ? "bad" : ""}
              style={{ left: share(atMs), width: share(durationMs ?? totalMs - atMs) }}
            />
          </span>
          <span class="time">{durationMs !== undefined && duration(durationMs)}</span>
        </summary>
        {isOpen && (
          <>
            <Parts title="Sent" parts={step.sent} />
            <Parts title="Received" parts={step.received} />
          </>
        )}
      </details>
    </li>
  );
}

function whyEmpty({ answeredBy, outcome }: CallDetail): string {
  if (answeredBy === "cache") return "The cache answered, so nothing was sent upstream.";
  return outcome === "running" ? "Nothing has been sent yet." : "This call contacted nothing.";
}

export function Timeline({ call }: { call: CallDetail }): JSX.Element {
  const { steps, omitted } = call;
  const totalMs = Math.max(
    call.durationMs ?? 1,
    ...steps.map(({ atMs, durationMs = 1 }) => atMs + durationMs),
  );
  return (
    <section aria-label="Timeline">
      <div class="heading">
        <h2>Timeline</h2>
      </div>
      {steps.length === 0 ? (
        <p class="hint">{whyEmpty(call)}</p>
      ) : (
        <ol class="timeline">
          {steps.map((step, index) => (
            <StepRow key={index} step={step} totalMs={totalMs} />
          ))}
          {omitted > 0 && <li class="note">Not kept: {count(omitted, "more step")}.</li>}
        </ol>
      )}
    </section>
  );
}
