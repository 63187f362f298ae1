import { connect, type Socket } from "node:net";
import type pg from "pg";
import { own } from "../../../../support/values.js";
import { ABORT_TIMEOUT_MS } from "../../session.js";

const CANCEL_REQUEST = 80877102;

/**
 * Drops a client's connection, and asks the server on another to stop its query.
 * A pooler passes the request on only while that client is still connected.
 */
export async function cancel(client: pg.Client, isPooled: boolean): Promise<void> {
  const stream = client.connection.stream as Socket;
  const { remoteAddress, remotePort } = stream;
  if (isPooled) stream.pause();
  else stream.destroy();
  const { host, port } = client;
  const request = Buffer.alloc(16);
  const fields = [request.length, CANCEL_REQUEST, own(client, "processID"), own(client, "secretKey")];
  for (const [index, field] of fields.entries()) request.writeInt32BE(Number(field), index * 4);
  const socket = host.startsWith("/")
    ? connect(`${host}/.s.PGSQL.${port}`)
    : connect(remotePort ?? port, remoteAddress ?? host);
  socket.setTimeout(ABORT_TIMEOUT_MS, () => socket.destroy()).write(request);
  await new Promise((resolve) => socket.on("error", resolve).on("close", resolve).resume());
  stream.destroy();
}
