import type { Agent } from "node:http";
import { HttpProxyAgent } from "http-proxy-agent";
import { HttpsProxyAgent } from "https-proxy-agent";

export function proxyAgent(proxy: string, secure: boolean): Agent {
  return new (secure ? HttpsProxyAgent : HttpProxyAgent)(proxy, { keepAlive: true });
}
