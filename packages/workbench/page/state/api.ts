export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The token comes in the fragment, which no request carries, and leaves the address bar at once. */
function token(): string {
  const given = new URLSearchParams(location.hash.slice(1)).get("token");
  if (given) {
    sessionStorage.setItem("token", given);
    history.replaceState(null, "", location.pathname);
  }
  return sessionStorage.getItem("token") ?? "";
}

async function post(route: string, body: object, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(`api/${route}`, {
    method: "POST",
    headers: { authorization: `Bearer ${token()}`, "content-type": "application/json" },
    body: JSON.stringify(body),
    signal,
  }).catch(() => {
    throw new ApiError(0, "The workbench cannot be reached. Check that mcpgen dev is running.");
  });
  if (response.ok) return response;
  const { error } = (await response.json()) as { error: { message: string } };
  throw new ApiError(response.status, error.message);
}

export async function ask<Answer>(route: string, body: object = {}, signal?: AbortSignal): Promise<Answer> {
  return (await post(route, body, signal)).json() as Promise<Answer>;
}

/** Settles when the server ends the stream. */
export async function stream<Item>(
  route: string,
  body: object,
  hear: (item: Item) => void,
  signal?: AbortSignal,
): Promise<void> {
  const reader = (await post(route, body, signal)).body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) hear(JSON.parse(line) as Item);
  }
}
