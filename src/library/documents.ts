/**
 * Parses the chunks of a JSON or NDJSON reply, a document at a time. It relies on the writers ending a chunk wherever
 * they end a line. A document longer than `maxLength` throws the error that `refusal` makes.
 */
export function* documentsOf<T>(chunks: Iterable<string>, maxLength: number, refusal: () => Error): Generator<T> {
  let text = '';
  for (const chunk of chunks) {
    if (text.length + chunk.length > maxLength) throw refusal();
    text += chunk;
    if (!chunk.endsWith('\n')) continue;
    yield JSON.parse(text);
    text = '';
  }
  if (text) yield JSON.parse(text);
}
