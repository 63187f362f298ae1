// One request and its reply, on node:http, which costs far less per call than global fetch.
import { request as httpRequest, type IncomingMessage } from "node:http";
import type { Call } from "../../call/call.js";
import { TransientFailure } from "../../call/retry.js";
import { Failure } from "../../support/failure.js";
import { formatBytes } from "../../support/units.js";
import { codeOf, messageOf } from "../../support/values.js";
import { CONNECTION_FAULTS } from "../connection-faults.js";
import { Agents } from "./agents.js";
import type { HttpReply, HttpRequest } from "./message.js";

export interface WireOptions {
  maxBytes: number;
  /** Refuse private addresses. */
  guarded: boolean;
}

const DEFAULT_HEADERS = { accept: "*/*", "accept-encoding": "gzip, deflate, br", "user-agent": "mcpgen" };

export async function send(
  request: HttpRequest,
  call: Call,
  { maxBytes, guarded }: WireOptions,
): Promise<HttpReply> {
  const { method, url, body } = request;
  try {
    const agent = await call.runtime.connections.get(":http", () => new Agents()).for(url, guarded);
    const open = url.protocol === "https:" ? (await import("node:https")).request : httpRequest;
    const length = body === undefined ? {} : { "content-length": Buffer.byteLength(body) };
    const headers = { ...DEFAULT_HEADERS, ...request.headers, ...length };
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      open(url, { method, headers, agent, signal: call.signal }, resolve).on("error", reject).end(body);
    });
    const { remoteAddress } = response.socket;
    const bytes = await decompress(await collect(response, url, maxBytes), response, url, maxBytes);
    return { status: response.statusCode ?? 0, headers: response.headers, body: bytes, remoteAddress };
  } catch (error) {
    call.signal.throwIfAborted();
    if (error instanceof Failure) throw error;
    throw unreachable(url, error);
  }
}

export function unreachable(url: URL, error: unknown): Failure {
  const fault = CONNECTION_FAULTS[codeOf(error) ?? ""];
  return fault
    ? new TransientFailure(`Could not reach ${url.host}: ${fault}. Try again later.`, "unavailable")
    : new Failure(`Could not reach ${url.host}: ${messageOf(error).trim()}. Check the URL.`, "unavailable");
}

export function tooLarge(url: URL, maxBytes: number): Failure {
  return new Failure(
    `The reply from ${url.host} is over the limit of ${formatBytes(maxBytes)}. Ask for less, or raise "maxBytes" in the manifest.`,
  );
}

function collect(response: IncomingMessage, url: URL, maxBytes: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    response.on("error", reject).on("end", () => resolve(Buffer.concat(chunks)));
    response.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size > maxBytes) response.destroy(tooLarge(url, maxBytes));
      else chunks.push(chunk);
    });
  });
}

async function decompress(
  body: Buffer,
  response: IncomingMessage,
  url: URL,
  maxBytes: number,
): Promise<Buffer> {
  const coding = response.headers["content-encoding"]?.trim().toLowerCase();
  if (coding === undefined || body.length === 0 || !["gzip", "x-gzip", "deflate", "br"].includes(coding))
    return body;
  const zlib = await import("node:zlib");
  // Some servers send "deflate" without the zlib header, whose first half-byte is 8.
  const raw = coding === "deflate" && ((body[0] ?? 0) & 0x0f) !== 8;
  const inflate: typeof zlib.unzip =
    coding === "br" ? zlib.brotliDecompress : raw ? zlib.inflateRaw : zlib.unzip;
  return new Promise((resolve, reject) => {
    inflate(body, { maxOutputLength: maxBytes }, (error, bytes) => {
      if (!error) resolve(bytes);
      else if (codeOf(error) === "ERR_BUFFER_TOO_LARGE") reject(tooLarge(url, maxBytes));
      else
        reject(
          new Failure(
            `The reply from ${url.host} is not valid ${coding} data. Try again later.`,
            "unavailable",
          ),
        );
    });
  });
}
