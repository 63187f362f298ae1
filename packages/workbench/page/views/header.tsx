import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Project } from "../../src/wire.js";
import { Code } from "../parts/code.js";
import { Dialog, Switch } from "../parts/small.js";
import { calls, connection, view } from "../state/project.js";

/** Unset, the page follows the system. */
const theme = signal(localStorage.getItem("theme"));
theme.subscribe((scheme) => document.documentElement.style.setProperty("color-scheme", scheme));

function flipTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const next = (theme.value ?? system) === "dark" ? "light" : "dark";
  theme.value = next === system ? null : next;
  if (theme.value) localStorage.setItem("theme", next);
  else localStorage.removeItem("theme");
}

function ConnectDialog({ url, onClose }: { url: string; onClose(): void }): JSX.Element {
  const [label, setLabel] = useState("Copy");
  const copy = (): void =>
    void navigator.clipboard.writeText(url).then(
      () => setLabel("Copied"),
      () => setLabel("Select it to copy"),
    );
  return (
    <Dialog title="Connect a host" onCancel={onClose} onSubmit={copy}>
      <p class="prose">
        Add this to a host as a Streamable HTTP server. It follows your edits, and its calls appear in the
        history.
      </p>
      <Code text={url} />
      <p class="hint">
        {url.includes("?token=")
          ? "The token changes at each start, unless MCPGEN_DEV_TOKEN is set."
          : "The host needs a token that the manifest's auth accepts."}
      </p>
      <div class="actions">
        <button type="button" onClick={onClose}>
          Close
        </button>
        <button type="submit" class="primary">
          {label}
        </button>
      </div>
    </Dialog>
  );
}

export function Header({ project }: { project: Project }): JSX.Element {
  const [isConnecting, setConnecting] = useState(false);
  const isLive = connection.value === "live";
  return (
    <header>
      <div class="identity">
        <img src="icon.svg" alt="mcpgen" width={20} height={20} />
        <strong>{project.name}</strong>
        <span class="time">{project.version}</span>
      </div>
      <Switch
        label="View"
        options={["Operations", "History", "Tests"] as const}
        counts={{ History: calls.value.length, Tests: project.testCount }}
        value={view.value}
        onChange={(chosen) => {
          view.value = chosen;
        }}
      />
      <span class={`watching ${isLive ? "good" : "bad"}`}>
        {isLive ? `Watching ${project.file}` : "Offline"}
      </span>
      <button type="button" onClick={() => setConnecting(true)}>
        Connect a host
      </button>
      <button type="button" class="icon" aria-label="Switch between light and dark" onClick={flipTheme}>
        <svg viewBox="0 0 16 16" width="16" height="16" aria-hidden="true">
          <circle cx="8" cy="8" r="6" fill="none" stroke="currentColor" stroke-width="1.5" />
          <path d="M8 2a6 6 0 0 1 0 12z" fill="currentColor" />
        </svg>
      </button>
      {isConnecting && <ConnectDialog url={project.mcpUrl} onClose={() => setConnecting(false)} />}
    </header>
  );
}
