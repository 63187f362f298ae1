// One request and its reply, on node:http, which costs far less per call than global fetch.

import type { Halt } from "../../call/halt.js";
import { TransientFailure } from "../../call/retry.js";
import { basicCredentials } from "../../support/basic-credentials.js";
import { Failure, unwritten } from "../../support/failure.js";
import { codeOf, messageOf, own } from "../../support/values.js";
import { CONNECTION_FAULTS, isUntrusted } from "../connection-faults.js";
import { tooLarge } from "../limit.js";
import type { Sender } from "../sender.js";
import { type AgentPool, poolFor, type TlsUse } from "./agents.js";
import { decodeContent } from "./content-coding.js";
import { type HeaderMap, type HttpReply, type HttpRequest, headerOf } from "./message.js";

export interface WireOptions {
  maxBytes: number;
  /** Refuse private addresses. */
  guarded: boolean;
  tls?: TlsUse;
  /** Hears when the request has left, which is only after a new connection has been made. */
  onSent?(): void;
}

/** How a server refuses a client's certificate, or the lack of one, in OpenSSL's words. */
const CERTIFICATE_ALERT = /alert ([a-z ]*certificate[a-z ]*|unknown ca|handshake failure)/;
const BODILESS_METHODS = ["GET", "HEAD", "DELETE", "OPTIONS", "TRACE"];

export async function send(
  request: HttpRequest,
  call: Sender,
  { maxBytes, guarded, tls, onSent }: WireOptions,
): Promise<HttpReply> {
  const { url } = request;
  try {
    const pool = await poolFor(url, guarded, tls, call.runtime);
    call.halt.throwIfStopped();
    const reply = await transfer(request, pool, call.halt, maxBytes, onSent);
    const coding = headerOf(reply, "content-encoding");
    if (coding !== undefined)
      reply.body = await decodeContent(reply.body, coding, `The reply from ${url.host}`, maxBytes).catch(
        (error: Failure) => Promise.reject(Object.assign(error, { wrote: "maybe" })),
      );
    return reply;
  } catch (error) {
    call.halt.throwIfStopped();
    if (error instanceof Failure) throw error;
    throw unreachable(url, error, tls);
  }
}

function headersFor({ method, url, headers, body }: HttpRequest): HeaderMap {
  const all: HeaderMap = {
    host: url.host,
    accept: "*/*",
    "accept-encoding": "gzip, deflate, br",
    "user-agent": "mcpgen",
    ...headers,
  };
  if (body !== undefined || !BODILESS_METHODS.includes(method))
    all["content-length"] = String(Buffer.byteLength(body ?? ""));
  if (url.username || url.password) {
    const pair = basicCredentials(decodeURIComponent(url.username), decodeURIComponent(url.password));
    all.authorization ??= `Basic ${pair}`;
  }
  return all;
}

/** Node's conveniences (a URL, a `signal`, headers as an object) together double a request's CPU, so it gets none. */
function transfer(
  request: HttpRequest,
  { agent, open, proxied }: AgentPool,
  halt: Halt,
  maxBytes: number,
  onSent: WireOptions["onSent"],
): Promise<HttpReply> {
  const { method, url, body } = request;
  const named = headersFor(request);
  const listed: string[] = [];
  for (const name in named) listed.push(name, named[name] as string);
  const { hostname, port, protocol } = url;
  const host = hostname.startsWith("[") ? hostname.slice(1, -1) : hostname;
  // A proxy's agent adds headers, which only the object form allows.
  const options = {
    protocol,
    host,
    port,
    method,
    path: url.pathname + url.search,
    headers: proxied ? named : listed,
    agent,
  };
  return new Promise((resolve, reject) => {
    const fail = (error: unknown): void => {
      forget();
      outgoing.destroy();
      reject(error);
    };
    const outgoing = open(options, (response) => {
      const { remoteAddress } = response.socket;
      const chunks: Buffer[] = [];
      let size = 0;
      response.on("error", fail).on("data", (chunk: Buffer) => {
        size += chunk.length;
        if (size > maxBytes) fail(replyTooLarge(url, maxBytes));
        else chunks.push(chunk);
      });
      response.on("end", () => {
        forget();
        const bytes = chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks);
        resolve({ status: response.statusCode ?? 0, headers: response.headers, body: bytes, remoteAddress });
      });
    });
    const forget = halt.onStop(fail);
    if (onSent) outgoing.once("finish", onSent);
    outgoing.on("error", fail).end(body);
  });
}

/** Whether a request failed before any of it left. Node tries several addresses at once only to connect. */
const isUnsent = (error: unknown): boolean =>
  error instanceof AggregateError ||
  ["connect", "getaddrinfo"].includes(String(own(error, "syscall"))) ||
  /^(ECONNREFUSED|EPROTO|ERR_TLS_)|CERT|UNABLE_TO_/.test(codeOf(error) ?? "");

export function unreachable(url: URL, error: unknown, tls?: TlsUse): Failure {
  const failure = connectionFailure(url, error, tls);
  return isUnsent(error) ? unwritten(failure) : failure;
}

function connectionFailure(url: URL, error: unknown, tls: TlsUse | undefined): Failure {
  const fault = CONNECTION_FAULTS[codeOf(error) ?? ""];
  if (fault)
    return new TransientFailure(`Could not reach ${url.host}: ${fault}. Try again later.`, "unavailable");
  const { ca, cert } = tls?.source.tls ?? {};
  const alert = CERTIFICATE_ALERT.exec(messageOf(error))?.[1];
  if (alert) {
    const fix = cert
      ? `Check the source's "tls.cert"`
      : 'If it wants a client certificate, give its source a "tls.cert"';
    return unwritten(
      new Failure(
        `Could not reach ${url.host}: it ended the TLS handshake with "${alert}". ${fix}.`,
        "unavailable",
      ),
    );
  }
  const trust = ca
    ? `Check the source's "tls.ca"`
    : `If its authority is a private one, name it in NODE_EXTRA_CA_CERTS, or in its source's "tls.ca"`;
  const fix = isUntrusted(error) ? trust : "Check the URL";
  return new Failure(`Could not reach ${url.host}: ${messageOf(error).trim()}. ${fix}.`, "unavailable");
}

export function replyTooLarge(url: URL, maxBytes: number): Failure {
  return tooLarge(`The reply from ${url.host}`, maxBytes);
}
