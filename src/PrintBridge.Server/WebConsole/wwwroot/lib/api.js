/**
 * A fault or a remark, as the API gives them.
 * @typedef {{ severity?: string, code?: string, message: string, line?: number, column?: number, record?: number, offset?: number }} Finding
 */

/** @typedef {{ query?: Record<string, unknown>, headers?: Record<string, string>, signal?: AbortSignal }} RequestOptions */

const keyStore = "printbridge.key";

export const session = { role: "print", hasKey: false, isAdmin: false };

export class ApiError extends Error {
  /** @param {number} status 0 when the server was not reached. @param {Finding[]} findings */
  constructor(status, findings) {
    super(findings[0]?.message);
    this.status = status;
    this.findings = findings;
  }
}

/**
 * Calls the API, and throws an ApiError for any answer but success.
 * @param {string} method
 * @param {string} path After /api/v1.
 * @param {unknown} [body] Sent as JSON, unless it is a file or a form.
 * @param {RequestOptions} [options]
 */
export async function request(method, path, body, { query = {}, headers = {}, signal } = {}) {
  const pairs = Object.entries(query).flatMap(
    ([name, values]) => [values].flat().filter((value) => value != null && value !== "").map((value) => [name, String(value)]));
  const key = sessionStorage.getItem(keyStore);
  const isRaw = body === undefined || body instanceof Blob || body instanceof FormData;
  const response = await fetch(`/api/v1${path}${pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : ""}`, {
    method,
    signal,
    body: isRaw ? body : JSON.stringify(body),
    headers: { ...(isRaw ? {} : { "Content-Type": "application/json" }), ...(key ? { Authorization: `Bearer ${key}` } : {}), ...headers },
  }).catch((error) => {
    throw signal?.aborted ? error : new ApiError(0, [{ message: "The server cannot be reached." }]);
  });
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new ApiError(response.status, problem.errors ?? [{ message: `The server answered ${response.status}.` }]);
  }

  return response;
}

/** @param {string} path @param {RequestOptions} [options] @returns {Promise<any>} */
export const get = async (path, options) => (await request("GET", path, undefined, options)).json();

/** @param {string} path @param {unknown} [body] @param {RequestOptions} [options] @returns {Promise<any>} */
export const post = async (path, body, options) => (await request("POST", path, body, options)).json();

/** A tag that keeps users' names inside one segment of a path. @param {TemplateStringsArray} texts @param {unknown[]} values */
export const path = (texts, ...values) => String.raw(texts, ...values.map((value) => encodeURIComponent(String(value))));

/** An idempotency key. Unlike randomUUID, this works without HTTPS. */
export const newKey = () => Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");

/** Whether the server takes the key, or the one from before, or needs none. @param {string} [key] */
export async function signIn(key) {
  if (key !== undefined) {
    sessionStorage.setItem(keyStore, key.trim());
  }

  try {
    const { role } = await get("/session");
    Object.assign(session, { role, isAdmin: role === "admin", hasKey: sessionStorage.getItem(keyStore) !== null });
    return true;
  } catch (error) {
    if (error instanceof ApiError && error.status === 401) {
      return false;
    }

    throw error;
  }
}

export function signOut() {
  sessionStorage.removeItem(keyStore);
  location.reload();
}

/**
 * Follows the server's events until the signal fires. Nothing is replayed, so `open` is called after every connection,
 * for the page to list afresh. EventSource is of no use here, because it cannot send a key.
 * @param {Record<string, ((data: any) => void) | undefined>} handlers By event: job, printer, open and lost. @param {AbortSignal} signal
 */
export async function follow(handlers, signal) {
  while (!signal.aborted) {
    try {
      const response = await request("GET", "/events", undefined, { signal });
      const reader = /** @type {ReadableStream} */ (response.body).pipeThrough(new TextDecoderStream()).getReader();
      handlers.open?.(undefined);
      let rest = "";
      for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
        const events = (rest + chunk.value).split("\n\n");
        rest = events.pop() ?? "";
        for (const event of events) {
          const [, name, data] = /^event: ?(.*)\ndata: ?([^\n]*)/m.exec(event) ?? [];
          handlers[name]?.(JSON.parse(data));
        }
      }
    } catch (error) {
      if (!signal.aborted) {
        handlers.lost?.(error);
      }
    }

    await new Promise((resolve) => setTimeout(resolve, 1000));
  }
}
