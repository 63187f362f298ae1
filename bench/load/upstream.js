// Runs in a worker, so that the load generator's long turns do not delay its connections.
import { createServer } from "node:http";
import { parentPort, workerData } from "node:worker_threads";

const seen = [];
const server = createServer({ keepAliveTimeout: 120_000 }, ({ url }, response) => {
  const id = url.slice(1);
  seen.push(Number(id));
  setTimeout(() => response.writeHead(200, { "content-type": "text/plain" }).end(id), workerData.delayMs);
});
server.listen({ port: 0, host: "127.0.0.1", backlog: 4096 }, () =>
  parentPort.postMessage(server.address().port),
);
parentPort.on("message", () => parentPort.postMessage(seen));
