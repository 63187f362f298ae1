import type pg from "pg";
import type { Wire } from "./batch.js";

/** Has the server parse a statement without running it. Resolves to its parameters' types; 0 leaves one open. */
export function probe(client: pg.Client, text: string, types: readonly number[]): Promise<number[]> {
  let found: number[] = [];
  const hear = ({ dataTypeIDs }: { dataTypeIDs: number[] }): void => {
    found = dataTypeIDs;
  };
  client.connection.on("parameterDescription", hear);
  return new Promise<number[]>((resolve, reject) => {
    const query = {
      submit(connection: pg.Connection): void {
        const wire = connection as unknown as Wire;
        wire.stream.cork();
        wire.parse({ text, name: "", types });
        wire.describe({ type: "S" });
        wire.sync();
        wire.stream.uncork();
      },
      handleRowDescription(): void {},
      handleError: reject,
      handleReadyForQuery: () => resolve(found),
    };
    client.query(query);
  }).finally(() => client.connection.off("parameterDescription", hear));
}
