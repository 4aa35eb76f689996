// Writes a request as a curl command for a POSIX shell.
import { type ApiRequest, urlOf } from './api.ts';
import { authorizationHeaders } from './api-key.ts';

/** A longer body goes in a here-document, because the operating system limits the length of an argument. */
const MAX_ARGUMENT_LENGTH = 20_000;

function shellQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function bodyArgument(body: string | File): string {
  if (body instanceof File) return `--data-binary ${shellQuote(`@${body.name}`)}`;
  if (body.length <= MAX_ARGUMENT_LENGTH) return `--data-raw ${shellQuote(body)}`;
  let delimiter = 'END';
  while (body.includes(delimiter)) delimiter += '_';
  return `--data-binary @- <<'${delimiter}'\n${body}\n${delimiter}`;
}

export function curlCommand(request: ApiRequest): string {
  const words = ['curl'];
  if (request.method) words.push(`-X ${request.method}`);
  words.push(shellQuote(urlOf(request).href));
  // A variable stands in for the API key, because people paste these commands to others.
  if (authorizationHeaders().Authorization) words.push('-H "Authorization: Bearer $DIPOLAR_API_KEY"');
  if (request.body !== undefined) words.push(bodyArgument(request.body));
  return words.join(' ');
}
