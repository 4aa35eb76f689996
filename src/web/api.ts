// A request to the public API, sent by fetch or spelled for curl.
import { keyHeaders } from './api-key.ts';

export interface Request {
  method?: 'POST' | 'PUT' | 'DELETE';
  /** Below /v1. */
  path: readonly string[];
  options?: Record<string, string | number | boolean | readonly string[] | undefined>;
  /** Text and files go as they are, so that the service finds their format and names their lines. */
  body?: string | File;
}

/** Beyond this a body goes in a here-document, as the system limits the length of an argument. */
const MAX_ARGUMENT = 20_000;

function urlOf({ path, options = {} }: Request): URL {
  const url = new URL(`v1/${path.map(encodeURIComponent).join('/')}`, document.baseURI);
  for (const [name, value] of Object.entries(options)) {
    for (const item of [value ?? []].flat()) url.searchParams.append(name, String(item));
  }
  return url;
}

export async function send(request: Request, signal?: AbortSignal): Promise<Response> {
  const { body, method = body === undefined ? 'GET' : 'POST' } = request;
  const headers = { ...keyHeaders(), ...(body instanceof File && { 'Content-Type': 'application/octet-stream' }) };
  const response = await fetch(urlOf(request), { method, headers, body, signal, keepalive: method === 'DELETE' });
  if (response.ok) return response;
  if (response.status === 401) throw new Error('This service needs an API key. Type it at the top, and press Enter.');
  const problem: { detail?: string } = await response.json().catch(() => ({}));
  throw new Error(problem.detail ?? `The service answered ${response.status} ${response.statusText}.`);
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function bodyArgument(body: string | File): string {
  if (body instanceof File) return `--data-binary ${quoted(`@${body.name}`)}`;
  if (body.length <= MAX_ARGUMENT) return `--data-raw ${quoted(body)}`;
  let end = 'END';
  while (body.includes(end)) end += '_';
  return `--data-binary @- <<'${end}'\n${body}\n${end}`;
}

/** The key is named and not shown, as these lines get pasted to others. */
export function curlLine(request: Request): string {
  return [
    'curl',
    request.method && `-X ${request.method}`,
    quoted(urlOf(request).href),
    keyHeaders().Authorization && '-H "Authorization: Bearer $DIPOLAR_KEY"',
    request.body !== undefined && bodyArgument(request.body),
  ]
    .filter(Boolean)
    .join(' ');
}
