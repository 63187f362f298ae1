export interface Connection {
  close(): void | Promise<void>;
}

/** What actions keep open between calls. Each opens on first use and closes with the app. */
export class Connections {
  private readonly opened = new Map<string, Connection>();

  /** `key` is a source's name, or starts with `:` for something that belongs to no source. */
  get<Opened extends Connection>(key: string, open: () => Opened): Opened {
    if (!this.opened.has(key)) this.opened.set(key, open());
    return this.opened.get(key) as Opened;
  }

  async close(): Promise<void> {
    const closing = [...this.opened.values()].map(async (connection) => connection.close());
    this.opened.clear();
    await Promise.allSettled(closing);
  }
}
