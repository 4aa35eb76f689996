// Requests to the service's public REST API, which is all that the playground uses.
import { authorizationHeaders } from './api-key.ts';

export interface ApiRequest {
  /** By default POST if there is a body, and GET if there is none. */
  method?: 'POST' | 'PUT' | 'DELETE';
  /** The segments of the path after /v1. */
  path: readonly string[];
  /** The query string. A list repeats its parameter, and `undefined` leaves it out. */
  options?: Record<string, string | number | boolean | readonly string[] | undefined>;
  /** Text and files are sent unparsed, so that the service detects their format and its errors name their lines. */
  body?: string | File;
}

/** The URL is relative to the page, so that the playground also works under a proxy's path prefix. */
export function urlOf({ path, options = {} }: ApiRequest): URL {
  const url = new URL(`v1/${path.map(encodeURIComponent).join('/')}`, document.baseURI);
  for (const [name, value] of Object.entries(options)) {
    for (const item of [value ?? []].flat()) url.searchParams.append(name, String(item));
  }
  return url;
}

/** Resolves to a successful response. Any other becomes an error whose message can be shown to the user, and whose cause is the problem's code. */
export async function send(request: ApiRequest, signal?: AbortSignal): Promise<Response> {
  const { body, method = body === undefined ? 'GET' : 'POST' } = request;
  const headers = authorizationHeaders();
  // The browser would guess a media type from the file's name, and the service would believe it.
  if (body instanceof File) headers['Content-Type'] = 'application/octet-stream';
  // A deletion must reach the service even if the page is being closed.
  const keepalive = method === 'DELETE';
  const response = await fetch(urlOf(request), { method, headers, body, signal, keepalive });
  if (response.ok) return response;
  if (response.status === 401) throw new Error('This service needs an API key. Type it at the top, and press Enter.');
  const problem: { code?: string; detail?: string } = await response.json().catch(() => ({}));
  throw new Error(problem.detail ?? `The service answered ${response.status} ${response.statusText}.`, {
    cause: problem.code,
  });
}
