// Describes the headers of replies for the OpenAPI document.
import { text } from '../operations/schemas.ts';

const DESCRIPTIONS = {
  'Content-Encoding': 'gzip, deflate or br, where `Accept-Encoding` asks for it and the reply is not short.',
  'Dipolar-Status': 'The verdict, in a format other than JSON and NDJSON.',
  'Dipolar-Warnings': "The warnings' codes, joined by commas, in a format other than JSON and NDJSON.",
  ETag: 'The version or the hash in quotes. In a format other than JSON, the format and the content coding follow it.',
  Location: 'The path of the job.',
  'Preference-Applied': '`respond-async`.',
  'Retry-After': 'The seconds to wait, with `rate-limited`, `busy` and `storage-unavailable`.',
  Vary: 'The request headers that can change the reply.',
  'WWW-Authenticate': '`Bearer`, with 401.',
  'X-Request-Id': "The request's id in the log. A request may bring its own in the same header.",
};

export type ReplyHeader = keyof typeof DESCRIPTIONS;

export const HEADER_COMPONENTS = Object.fromEntries(
  Object.entries(DESCRIPTIONS).map(([name, description]) => [
    name,
    { description, schema: { type: 'string' as const } },
  ]),
);

export const BROWSER_HEADERS_NOTE =
  'Every reply also has Content-Security-Policy, Cross-Origin-Opener-Policy, Cross-Origin-Resource-Policy, Referrer-Policy, X-Content-Type-Options and X-Frame-Options. Where DIPOLAR_CORS_ORIGINS is set, Access-Control-Allow-Origin and Access-Control-Expose-Headers are added. A method that a path does not have gets 405 with Allow.';

/** Builds the `headers` of a reply's schema from the given names and the two that any reply can have. */
export function replyHeaders(...names: ReplyHeader[]): Record<string, object> {
  return Object.fromEntries([...names, 'Vary', 'X-Request-Id'].map((name) => [name, text()]));
}

type Paths = Record<string, Record<string, { responses: Record<string, { headers?: Record<string, object> }> }>>;

/**
 * Makes each header in the finished document refer to its entry in `HEADER_COMPONENTS`. The plugin can only write a
 * header out in full, which would repeat each description some hundred times.
 */
export function replaceHeadersWithReferences(paths: object): void {
  const operations = Object.values(paths as Paths).flatMap((path) => Object.values(path));
  for (const { headers = {} } of operations.flatMap(({ responses }) => Object.values(responses))) {
    for (const name of Object.keys(headers)) headers[name] = { $ref: `#/components/headers/${name}` };
  }
}
