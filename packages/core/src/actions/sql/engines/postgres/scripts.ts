import type pg from "pg";

export interface Ran {
  /** The tag of each statement that succeeded, such as COMMIT. */
  tags: string[];
  error?: unknown;
}

interface Wire {
  stream: { cork(): void; uncork(): void };
  query(text: string): void;
  sendCopyFail(reason: string): void;
}

/**
 * Sends scripts in one write, and resolves to how each went. An error skips only the rest of its own script.
 * PgBouncer keeps one server connection for a client until all that it has sent is answered.
 */
export function runScripts(client: pg.Client, scripts: readonly string[]): Promise<Ran[]> {
  const send = (connection: pg.Connection): void => {
    const wire = connection as unknown as Wire;
    wire.stream.cork();
    for (const script of scripts) wire.query(script);
    wire.stream.uncork();
  };
  const ignore = (): void => {};
  return new Promise((resolve) => {
    const all: Ran[] = [];
    const listen = (): void => {
      const ran: Ran = { tags: [] };
      // The next answer may be in the same chunk, so its listener is in place before this returns.
      const end = (error?: unknown): void => {
        if (all.includes(ran)) return;
        if (all.push(Object.assign(ran, { error })) < scripts.length) listen();
        else resolve(all);
      };
      const query = {
        submit: all.length === 0 ? send : ignore,
        handleRowDescription: ignore,
        handleDataRow: ignore,
        handleEmptyQuery: ignore,
        handleCopyData: ignore,
        handleCopyInResponse: (wire: Wire) => wire.sendCopyFail("there is no data to copy from"),
        handleCommandComplete: ({ text }: { text: string }) => ran.tags.push(text),
        handleError: end,
        handleReadyForQuery: () => end(),
      };
      client.query(query);
    };
    listen();
  });
}
