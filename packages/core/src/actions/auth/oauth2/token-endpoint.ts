// What all grants share: who the client is, and how a token or a refusal is read (RFC 6749, sections 2.3 and 5).
import { clientCredentials } from "../../../support/basic-credentials.js";
import { Failure } from "../../../support/failure.js";
import { own } from "../../../support/values.js";
import { parsePayload } from "../../read-as.js";
import type { Sender } from "../../sender.js";
import type { FormReply, SignerSite } from "../scheme.js";
import { settingOf } from "../setting.js";
import type { IssuedToken } from "../token.js";
import type { OAuthSpec } from "./schema.js";

export const TOKEN_ENDPOINT = "The token endpoint";

/** Empty entries are not sent. */
type Form = Readonly<Record<string, string | undefined>>;

/** Both tokens are masked already. */
export interface Tokens extends IssuedToken {
  refreshToken?: string;
}

/** The provider does not accept what was presented, such as a refresh token, and will not on another try. */
export class InvalidGrant extends Failure {}

/** The last three are GitHub's and Slack's, which come with status 200. */
const INVALID_GRANT = /^(invalid_grant|bad_refresh_token|bad_verification_code|invalid_refresh_token)$/;

function errorIn({ body }: FormReply): string | undefined {
  try {
    const error = own(JSON.parse(body.toString()), "error");
    return typeof error === "string" ? error : undefined;
  } catch {
    return undefined;
  }
}

export class TokenEndpoint {
  /** The RFC requires Basic, but some providers take the client's secret only in the form. */
  private wantsForm = false;

  constructor(
    private readonly spec: OAuthSpec,
    private readonly site: SignerSite,
  ) {}

  /** `scopes`, as a form holds them. */
  scope(sender: Pick<Sender, "runtime">): string {
    return [this.spec.scopes ?? []]
      .flat()
      .map((scope) => settingOf(scope, sender))
      .join(" ");
  }

  async request(form: Form, sender: Sender): Promise<Tokens> {
    const reply = await this.post(form, sender);
    const { secrets } = sender.runtime;
    if (reply.status !== 200) throw refusal(reply, reply.failure());
    const granted = parsePayload(reply.body.toString(), `${TOKEN_ENDPOINT}'s reply`);
    const [value, refreshToken] = ["access_token", "refresh_token"].map((key) => {
      const token = own(granted, key);
      if (typeof token !== "string" || token === "") return undefined;
      secrets.add(token);
      return token;
    });
    if (value === undefined) {
      const error = errorIn(reply);
      if (error === undefined)
        throw new Failure(`${TOKEN_ENDPOINT} sent no "access_token". Check "tokenUrl".`);
      throw refusal(reply, new Failure(`the endpoint answered "${error}". Check the source's "oauth2".`));
    }
    const seconds = Number(own(granted, "expires_in") ?? Number.NaN);
    return { value, refreshToken, lifeMs: Number.isNaN(seconds) ? Number.POSITIVE_INFINITY : seconds * 1000 };
  }

  private async post(given: Form, sender: Sender): Promise<FormReply> {
    const { tokenUrl, clientId, clientSecret } = this.spec;
    const [id, secret] = [settingOf(clientId, sender), settingOf(clientSecret, sender)];
    const send = (form: Form, headers = {}): Promise<FormReply> => {
      const entries = Object.entries(form).filter((entry): entry is [string, string] => Boolean(entry[1]));
      return this.site.postForm(settingOf(tokenUrl, sender), Object.fromEntries(entries), headers, sender);
    };
    const inForm = (): Promise<FormReply> => send({ ...given, client_id: id, client_secret: secret });
    if (clientSecret === undefined || this.wantsForm) return inForm();
    const basic = clientCredentials(id, secret);
    sender.runtime.secrets.add(basic);
    const first = await send(given, { authorization: `Basic ${basic}` });
    const error = errorIn(first);
    const isRefused = [400, 401].includes(first.status) || (first.status === 200 && error !== undefined);
    // A provider may take a second sight of a dead refresh token or code for theft.
    if (!isRefused || (INVALID_GRANT.test(error ?? "") && (given.refresh_token || given.code))) return first;
    const second = await inForm();
    this.wantsForm = second.status === 200 && errorIn(second) === undefined;
    return second;
  }
}

function refusal(reply: FormReply, failure: Failure): Failure {
  failure.message = `Could not get an access token: ${failure.message}`;
  if (reply.status < 500 && INVALID_GRANT.test(errorIn(reply) ?? ""))
    return new InvalidGrant(failure.message);
  return failure.kind === "not-found" ? new Failure(failure.message) : failure;
}
