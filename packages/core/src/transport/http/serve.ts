import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { type AddressInfo, isIPv6 } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import type { ServerSpec } from "../../manifest/schema/server.js";
import type { Catalog } from "../../operation/catalog.js";
import type { Service } from "../../server/service.js";
import { milliseconds } from "../../support/units.js";
import { codeOf, lazy, messageOf, own } from "../../support/values.js";
import { Closer } from "./closer.js";
import { Endpoint } from "./endpoint.js";
import { NodeHttpContext } from "./node.js";
import { isLoopback } from "./origins.js";
import { Pacer } from "./pacer.js";
import { settingsOf } from "./settings.js";
import { TimedServer } from "./timed-server.js";

const SHORTEST_DRAIN_MS = 30_000;

const LISTEN_FAULTS: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is in use. Choose another with --port.",
  EACCES: "the port needs more privileges. Choose another with --port.",
  EADDRNOTAVAIL: "this machine has no such address. Check --host.",
  ENOTFOUND: "the host name is unknown. Check --host.",
};

export interface HttpServing {
  url: string;
  /** The URL to give to hosts, where the manifest names one. */
  publicUrl?: string;
  /** Lets the calls in flight finish, then stops. */
  close(): Promise<void>;
}

export async function serveHttp(service: Service, host: string, port: number): Promise<HttpServing> {
  const { manifest, runtime } = service.catalog;
  const authority = isIPv6(host) ? `[${host}]` : host;
  const cannotListen = (error: unknown): never => {
    throw new Error(
      `Cannot listen on ${authority}:${port}: ${LISTEN_FAULTS[codeOf(error) ?? ""] ?? messageOf(error)}`,
    );
  };
  const settings = settingsOf(manifest, runtime);
  const { address } = await lookup(host).catch(cannotListen);
  if (!isLoopback(address) && settings.auth === undefined) {
    throw new Error(
      `On ${authority} anyone who can reach this machine could call the server. Add "auth" under "server" in the manifest, or "auth: none" to be open on purpose.`,
    );
  }
  for (const warning of warningsAbout(settings, service.catalog)) runtime.log("warn", warning);

  const endpoint = await Endpoint.open(service, settings, host);
  const pacer = new Pacer();
  const server = new TimedServer((request, response) => {
    const http = new NodeHttpContext(request, response);
    closer.start(() => pacer.start(() => void endpoint.handle(http)));
  }).on("connection", () => pacer.accepted());
  const closer = new Closer(server);
  await once(server.listen({ host: address, port, backlog: 4096 }), "listening").catch(
    async (error: unknown) => {
      await endpoint.close();
      cannotListen(error);
    },
  );
  server.on("error", (error) => runtime.log("error", `Could not accept a connection: ${error.message}`));

  const stop = async (): Promise<void> => {
    const inTime = async (work: Promise<unknown>): Promise<void> => {
      const late = sleep(longestCall(service.catalog), "late", { ref: false });
      if ((await Promise.race([work, late])) === "late")
        runtime.log("warn", "Gave up waiting for calls in flight");
    };
    await inTime(endpoint.awaitAnswers());
    const deserted = new Promise((resolve) => server.once("close", resolve));
    await closer.closePort(() => endpoint.startDraining());
    await inTime(Promise.race([endpoint.drained(), deserted]));
    await endpoint.close();
    server.close().closeAllConnections();
  };
  const url = `http://${authority}:${(server.address() as AddressInfo).port}/mcp`;
  return { url, publicUrl: settings.publicUrl, close: lazy(stop) };
}

/** A shutdown does not wait for a task, which may take hours. */
function longestCall({ operations }: Catalog): number {
  return operations.reduce(
    (most, { spec, limits }) => (own(spec, "task") ? most : Math.max(most, milliseconds(limits.timeout))),
    SHORTEST_DRAIN_MS,
  );
}

function warningsAbout(
  { auth, store, stateKey, publicUrl, allowedHosts }: ServerSpec,
  catalog: Catalog,
): string[] {
  const isScoped = catalog.operations.some((operation) => operation.policies().scopes.length > 0);
  const warnings = [
    auth === undefined &&
      (publicUrl ?? allowedHosts) &&
      'There is no "auth" under "server", so anyone whom a proxy lets through can call. Add it, or "auth: none".',
    typeof auth !== "object" &&
      isScoped &&
      'Without "auth" no caller has scopes, so the operations that need some are hidden.',
    store &&
      !stateKey &&
      'There is no "stateKey" under "server", so a question must be answered at the replica that asked it.',
  ];
  return warnings.filter((warning) => typeof warning === "string");
}
