import { messageOf } from "../support/values.js";

/** Network errors by their code, in words that follow "Could not reach X:". */
export const CONNECTION_FAULTS: Readonly<Record<string, string>> = {
  ECONNREFUSED: "the connection was refused",
  ECONNRESET: "the connection was closed early",
  EPIPE: "the connection was closed early",
  ETIMEDOUT: "the connection timed out",
  ENOTFOUND: "the host name is unknown",
  EAI_AGAIN: "the host name could not be looked up",
  EHOSTUNREACH: "there is no route to the host",
  ENETUNREACH: "the network is unreachable",
};

/** A certificate that no known authority signed. By OpenSSL's wording, since mysql2 replaces the code. */
export const isUntrusted = (error: unknown): boolean =>
  /self.signed certificate|unable to (verify the first|get (local )?issuer) certificate/.test(
    messageOf(error),
  );
