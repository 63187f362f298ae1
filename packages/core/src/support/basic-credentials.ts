/** What follows "Basic" in an Authorization header. */
export const basicCredentials = (user: string, password: string): string =>
  Buffer.from(`${user}:${password}`).toString("base64");

/** Those of an OAuth client, whose id and secret are percent-encoded first (RFC 6749, section 2.3.1). */
export const clientCredentials = (id: string, secret: string): string =>
  basicCredentials(encodeURIComponent(id), encodeURIComponent(secret));
