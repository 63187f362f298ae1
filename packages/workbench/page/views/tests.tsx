import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Project, TestReport } from "../../src/wire.js";
import { count, duration } from "../format.js";
import { Code } from "../parts/code.js";
import { Alert, Busy, Empty } from "../parts/small.js";
import { ask, messageOf } from "../state/api.js";
import { project } from "../state/project.js";

const MOST_UNTESTED = 20;

/** `about` is the manifest as it was when the run began. */
const state = signal<{ isBusy?: boolean; error?: string; report?: TestReport; about?: Project }>({});

export async function runTests(): Promise<void> {
  if (state.value.isBusy) return;
  const about = project.value;
  state.value = { isBusy: true };
  state.value = await ask<TestReport>("tests").then(
    (report) => ({ report, about }),
    (error: unknown) => ({ error: messageOf(error) }),
  );
}

function Diff({ text }: { text: string }): JSX.Element {
  const lines = text
    .split("\n")
    .map((line, index) => (
      <span key={index} class={{ "-": "expected", "+": "actual" }[line.charAt(0)]}>{`${line}\n`}</span>
    ));
  return <pre class="code">{lines}</pre>;
}

function Report({ report: { tests, untested } }: { report: TestReport }): JSX.Element {
  const more = untested.length > MOST_UNTESTED ? `, and ${untested.length - MOST_UNTESTED} more` : "";
  return (
    <>
      <ol class="tests">
        {tests.map(({ name, file, line, passed, durationMs, failures, log }) => (
          <li key={`${file}:${line}:${name}`}>
            <div class="test">
              <span class={`tag ${passed ? "good" : "bad"}`}>{passed ? "passed" : "failed"}</span>
              <span class="what">{name}</span>
              <span class="time">
                {file}:{line} · {duration(durationMs)}
              </span>
            </div>
            {failures.map((failure, index) => (
              <div key={index} class="stack">
                <p class="prose">
                  {failure.message}{" "}
                  <span class="time">
                    line {failure.line}
                    {failure.diff && ", − expected, + actual"}
                  </span>
                </p>
                {failure.diff && <Diff text={failure.diff} />}
              </div>
            ))}
            {!passed && log.length > 0 && <Code text={log.join("\n")} />}
          </li>
        ))}
      </ol>
      {untested.length > 0 && (
        <p class="hint">
          No test calls {untested.slice(0, MOST_UNTESTED).join(", ")}
          {more}.
        </p>
      )}
    </>
  );
}

export function Tests(): JSX.Element {
  const { isBusy, error, report, about } = state.value;
  const total = project.value?.testCount ?? 0;
  if (total === 0)
    return (
      <Empty title="No tests yet">
        Run an operation and choose “Save as test”, or add a <code>tests</code> list to the manifest.
      </Empty>
    );
  const failed = report?.tests.filter(({ passed }) => !passed).length ?? 0;
  return (
    <div class="pane outcome">
      <div class="column stack">
        <div class="heading">
          <h2 aria-live="polite">
            {report ? `${report.tests.length - failed} passed, ${failed} failed` : count(total, "test")}
          </h2>
          {report && about !== project.value && <span class="tag warn">files changed since</span>}
          <button type="button" class="primary" aria-disabled={isBusy} onClick={runTests}>
            Run tests
          </button>
        </div>
        <Alert text={error} />
        {isBusy ? (
          <Busy>Running…</Busy>
        ) : report ? (
          <Report report={report} />
        ) : (
          <p class="hint">
            Tests run against their mocks and scratch copies, as in <code>mcpgen test</code>.
          </p>
        )}
      </div>
    </div>
  );
}
