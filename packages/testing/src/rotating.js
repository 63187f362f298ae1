import { upstream } from "./upstream.js";

const FIRST_REFRESH_TOKEN = "refresh-0";

/**
 * The strictest kind of provider, and its API at any other path than /token. Each refresh token works once, and
 * ends the access tokens before it. A second use revokes them all, unless `state.hasGrace`.
 * `state.afterSpending(response)` runs before the answer, and replaces it when it gives something.
 */
export async function rotatingProvider() {
  const state = { issued: 0, life: 3600, isRevoked: false, presented: [] };
  const token = async (form, response) => {
    const presented = form.get("refresh_token");
    state.presented.push(presented);
    state.isRevoked ||= presented !== `refresh-${state.issued}` && !state.hasGrace;
    if (state.isRevoked) return { status: 400, json: { error: "invalid_grant" } };
    const number = ++state.issued;
    const json = {
      access_token: `access-${number}`,
      refresh_token: `refresh-${number}`,
      expires_in: state.life,
    };
    return (await state.afterSpending?.(response)) ?? { json };
  };
  const { url, requests } = await upstream(({ path, headers, body }, response) => {
    if (path === "/token") return token(new URLSearchParams(body), response);
    const isValid = headers.authorization === `Bearer access-${state.issued}` && !state.isRevoked;
    return isValid && headers.authorization !== state.refuses ? { body: "welcome" } : { status: 401 };
  });
  const oauth2 = {
    grant: "refresh_token",
    tokenUrl: `${url}/token`,
    clientId: "app",
    refreshToken: "{{@env.REFRESH_TOKEN}}",
  };
  const manifest = {
    name: "rotating",
    env: { REFRESH_TOKEN: { secret: true, default: FIRST_REFRESH_TOKEN } },
    sources: { api: { type: "http", url, auth: { oauth2 } } },
    tools: { me: { http: "/me" } },
  };
  return { state, requests, oauth2, manifest };
}
